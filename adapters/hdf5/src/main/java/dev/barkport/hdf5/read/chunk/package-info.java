/**
 * Chunks: which of them a range of elements touches, the indexes that find them (section III.A.1 and appendix C), and
 * their filter pipeline (IV.A.2.l).
 */
package dev.barkport.hdf5.read.chunk;
