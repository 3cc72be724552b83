/** Draws a recording as one self-contained web page. */
package dev.barkport.cli.preview;
