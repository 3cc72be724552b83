package dev.barkport.hdf5.read;

/** A member of a group. */
public sealed interface Hdf5Node permits Hdf5Object, Hdf5Link {
    /** Its name in the group; empty for the root. A name that is not UTF-8 is read as Latin-1. */
    String name();

    /** The path by which it was reached, such as {@code /entry/pcm}. */
    String path();

    /** The path as notices give it, such as {@code entry/pcm}. */
    default String place() {
        return path().substring(1);
    }
}
