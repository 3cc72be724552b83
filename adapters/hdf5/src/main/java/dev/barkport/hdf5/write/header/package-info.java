/** Writes object headers, and encodes the messages in them (section IV.A). */
package dev.barkport.hdf5.write.header;
