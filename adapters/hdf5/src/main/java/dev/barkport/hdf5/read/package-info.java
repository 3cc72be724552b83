/**
 * What adapters see of a file, beginning at {@link dev.barkport.hdf5.read.Hdf5File}: groups, datasets, links and
 * attributes (section IV).
 *
 * <p>The sub-packages parse the file. From the bottom up they are {@code file}, {@code infrastructure}, {@code header},
 * {@code datatype}, {@code attribute}, {@code chunk} and {@code dataset}, and each uses only those before it. jHDF
 * parses the superblock, dataspaces, layouts and filter pipelines, and computes checksums. Each class that replaces a
 * part of jHDF says why.
 */
package dev.barkport.hdf5.read;
