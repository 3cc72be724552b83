/** Builds structures from little-endian fields, and appends them to the file (section I). */
package dev.barkport.hdf5.write.file;
