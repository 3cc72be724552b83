/**
 * How a dataset from another format is packed into a device of its own, and unpacked again. It uses only the characters
 * in "Data Format" of the specification; hints tell the original types.
 */
package dev.barkport.tag.packing;
