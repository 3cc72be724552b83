/** Datatype messages (section IV.A.2.d), and the conversion of stored elements to the model's types. */
package dev.barkport.hdf5.read.datatype;
