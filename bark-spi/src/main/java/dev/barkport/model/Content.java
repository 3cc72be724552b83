package dev.barkport.model;

/** The data of a dataset, read on demand and from any thread. */
public sealed interface Content permits Samples, Table {
    /** The number of frames or rows. */
    long length();
}
