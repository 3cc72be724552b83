/**
 * What reading and writing share: the codes of header messages (section IV.A.2), widths of fields, and strided copies.
 */
package dev.barkport.hdf5.base;
