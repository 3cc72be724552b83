/**
 * One data object and its two files. This follows "The Syncopy Data Format" in Syncopy's manual: its naming pattern, and
 * the sections "Structure of the Data File (HDF5)" and "Structure of the Metadata File (JSON)".
 */
package dev.barkport.syncopy.object;
