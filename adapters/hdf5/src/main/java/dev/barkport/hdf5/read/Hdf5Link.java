package dev.barkport.hdf5.read;

/**
 * A soft or external link. It is never followed, so it may dangle.
 *
 * @param target the path that it points to
 * @param file the file that an external link points into; empty for a soft link
 */
public record Hdf5Link(String name, String path, String target, String file) implements Hdf5Node {}
