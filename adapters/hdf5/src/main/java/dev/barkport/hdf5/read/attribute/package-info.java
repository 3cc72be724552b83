/** Attribute messages (sections IV.A.2.m and v), and their values in the model's terms. */
package dev.barkport.hdf5.read.attribute;
