/**
 * The compression and checksum filters that chunks pass through (section IV.A.2.l), as functions between buffers. They
 * know nothing of files.
 */
package dev.barkport.hdf5.filter;
