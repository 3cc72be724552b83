/** Decides whether a file may be written anew with additions, and finds the options that it was written with. */
package dev.barkport.nwb.append;
