/**
 * The Advanced Recording Format: entries as HDF5 groups, and their time series and events as datasets.
 *
 * <p>Decoding is a pure function of what is stored. The writer runs it on what it is about to store, and keeps the
 * difference from the model as a hint.
 */
package dev.barkport.arf;
