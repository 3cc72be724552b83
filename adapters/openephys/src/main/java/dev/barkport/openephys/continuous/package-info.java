/** The sampled streams under {@code continuous/}. See "Continuous" under "Binary Format" in the GUI's manual. */
package dev.barkport.openephys.continuous;
