/**
 * Writes HDF5 files of any size from a declared tree of {@link dev.barkport.hdf5.write.Item}s. It uses only structures
 * that HDF5 1.8 reads, and leaves them in a state in which that library can go on to change them. The internal classes
 * are named after the parts of the HDF5 file format specification.
 */
package dev.barkport.hdf5.write;
