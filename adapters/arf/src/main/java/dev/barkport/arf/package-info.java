/**
 * The Advanced Recording Format, specification 2.2: entries as HDF5 groups, and their time series and events as
 * datasets. The reader, the writer and the validator walk the tree; {@code dataset} and {@code group} handle one object
 * each, on top of {@code attribute}.
 *
 * <p>Decoding depends only on what is stored. The writer runs it on what it is about to store, and keeps the difference
 * from the model as a hint.
 */
package dev.barkport.arf;
