package dev.barkport.model;

/** A named part of a recording. Its name is unique among its siblings, and may hold any character. */
public sealed interface Node permits Entry, Group, Dataset, Link {
    String name();

    Attributes attributes();

    Node withName(String name);
}
