/** Neurodata Without Borders (NWB) 2.x. */
package dev.barkport.nwb;
