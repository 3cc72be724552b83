/** Maps the objects of an NWB file to the model. */
package dev.barkport.nwb.read;
