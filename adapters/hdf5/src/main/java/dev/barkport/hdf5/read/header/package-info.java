/** Object headers (section IV.A), and the messages in them that give a shape or the members of a group. */
package dev.barkport.hdf5.read.header;
