/** A dataset's elements in each layout (sections IV.A.2.i and IV.B), read as frames or as rows. */
package dev.barkport.hdf5.read.dataset;
