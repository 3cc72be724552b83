/** Sorts spike times by cluster, and puts them on the time axis of the recording that the sorter was given. */
package dev.barkport.phy.spike;
