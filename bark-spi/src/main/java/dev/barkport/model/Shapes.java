package dev.barkport.model;

import java.util.List;

/** Arithmetic on the extents of arrays. */
final class Shapes {
    private Shapes() {}

    /** The number of elements; refuses a negative extent and an overflow. */
    static long product(List<? extends Number> shape) {
        long product = 1;
        for (Number extent : shape) {
            long length = extent.longValue();
            if (length < 0 || (length > 0 && product > Long.MAX_VALUE / length)) {
                throw new IllegalArgumentException("no array can have the shape " + shape);
            }
            product *= length;
        }
        return product;
    }
}
