/**
 * The file as a whole (section II, level 0): its superblock, its bytes by address, the limits on what it may declare,
 * and the errors that reading it can end in.
 */
package dev.barkport.hdf5.read.file;
