/**
 * Maps the objects of an NWB file to the model. {@link dev.barkport.nwb.read.SessionMapper} walks the file, and leaves
 * each series and table to an {@link dev.barkport.nwb.read.ObjectMapping}. The sub-package {@code view} lies below.
 */
package dev.barkport.nwb.read;
