/** What the commands print: the terminal, progress, errors, and recordings as text or JSON. */
package dev.barkport.cli.output;
