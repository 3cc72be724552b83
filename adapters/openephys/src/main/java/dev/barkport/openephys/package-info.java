/** Open Ephys recordings in the binary format. */
package dev.barkport.openephys;
