/**
 * Sampled data, events and untimed datasets, with their timebases, channels and columns (specification, "Datasets").
 */
package dev.barkport.arf.dataset;
