/** The compression and checksum filters that chunks pass through. */
package dev.barkport.hdf5.filter;
