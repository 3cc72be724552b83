package dev.barkport.model;

import java.util.List;

/**
 * Data with no timebase: a log, a calibration matrix, a scalar.
 *
 * <p>An array of numbers is {@link Samples} of the same shape, and a scalar number is one frame. Anything else is a
 * {@link Table} with a row per element, in row-major order: records have a column per field, and other types have one
 * column whose name is empty.
 *
 * @param shape empty for a scalar
 */
public record Untimed(String name, Content content, List<Long> shape, Attributes attributes) implements Dataset {
    public Untimed {
        shape = List.copyOf(shape);
        boolean fits = content instanceof Samples samples
                ? samples.shape().equals(shape.isEmpty() ? List.of(1L) : shape)
                : Shapes.product(shape) == content.length();
        if (!fits) {
            throw new IllegalArgumentException("the content of '" + name + "' does not have the shape " + shape);
        }
    }

    /** An array of the samples' shape, or a table of one axis. */
    public static Untimed of(String name, Content content) {
        List<Long> shape = content instanceof Samples samples ? samples.shape() : List.of(content.length());
        return new Untimed(name, content, shape, Attributes.NONE);
    }

    @Override
    public Untimed withName(String replacement) {
        return new Untimed(replacement, content, shape, attributes);
    }

    @Override
    public Untimed withAttributes(Attributes replacement) {
        return new Untimed(name, content, shape, replacement);
    }
}
