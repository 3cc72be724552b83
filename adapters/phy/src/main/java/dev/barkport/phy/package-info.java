/** Spikes sorted with Kilosort and curated with Phy. */
package dev.barkport.phy;
