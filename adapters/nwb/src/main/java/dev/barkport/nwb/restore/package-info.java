/**
 * Turns a file that barkport wrote back into its source. Values, times and columns are read from the NWB objects, so
 * edits show; the hint tells how to cut those objects. Whatever it does not fit is left to the reader of foreign files.
 */
package dev.barkport.nwb.restore;
