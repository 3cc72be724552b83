/**
 * Signals, between blocks and recordings: {@code BlockCollector} makes a recording of blocks, and {@code SignalCatalog}
 * makes signals of a recording. A signal is what the section "Data block" of the specification gives one URI. It has
 * one segment, or more if it has gaps, and each segment is a dataset.
 */
package dev.barkport.biosignalml.signal;
