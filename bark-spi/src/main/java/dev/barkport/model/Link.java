package dev.barkport.model;

/**
 * A name for another place. It is carried and never followed, so it may dangle.
 *
 * @param target a path within the recording, or within {@code file}
 * @param file the file that an external link points into; empty otherwise
 */
public record Link(String name, String target, String file) implements Node {
    @Override
    public Attributes attributes() {
        return Attributes.NONE;
    }

    @Override
    public Link withName(String replacement) {
        return new Link(replacement, target, file);
    }
}
