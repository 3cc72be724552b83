/** Bare arrays of samples: raw, npy and mda. */
package dev.barkport.arrays;
