package dev.barkport.model;

/** Data with a name: a time series, a point process, or something that has no timebase. */
public sealed interface Dataset extends Node permits Sampled, Events, Untimed {
    Content content();

    @Override
    Dataset withName(String name);

    Dataset withAttributes(Attributes attributes);
}
