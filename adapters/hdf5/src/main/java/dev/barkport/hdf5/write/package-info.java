/**
 * Writes HDF5 files of any size from a declared tree of {@link dev.barkport.hdf5.write.WritableNode}s: the superblock (section
 * II.A) and the data (IV.B). It uses only structures that HDF5 1.8 reads, and leaves them in a state in which that
 * library can go on to change them.
 *
 * <p>From the bottom up, the sub-packages are {@code file}, {@code infrastructure} and {@code header}.
 */
package dev.barkport.hdf5.write;
