/** The one hint of an exported file, in {@code scratch/barkport}. {@code docs/reference/nwb.md} gives its keys. */
package dev.barkport.nwb.hint;
