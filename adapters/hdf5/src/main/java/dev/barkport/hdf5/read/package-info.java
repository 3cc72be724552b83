/**
 * Streaming reads of HDF5 files, beginning at {@link dev.barkport.hdf5.read.Hdf5File}.
 *
 * <p>jHDF parses the superblock, dataspaces, layouts and filter pipelines, and computes checksums. The structures that
 * it misreads or loads without bounds are read here; each such class says why.
 */
package dev.barkport.hdf5.read;
