package dev.barkport.biosignalml;

import dev.barkport.model.ElementType;

/** Tells from two types alone that a cast between them is safe. */
final class Widening {
    private Widening() {}

    /** Whether every value of one type is a value of the other. */
    static boolean isExact(ElementType from, ElementType to) {
        return rank(from) <= rank(to) && bits(from) <= bits(to);
    }

    private static int rank(ElementType type) {
        return "buifc".indexOf(type.kind());
    }

    /** The binary digits that a type has for a magnitude. */
    private static int bits(ElementType type) {
        return switch (type) {
            case BOOL -> 1;
            case FLOAT16 -> 11;
            case FLOAT32, COMPLEX64 -> 24;
            case FLOAT64, COMPLEX128 -> 53;
            default -> type.size() * Byte.SIZE - (type.kind() == 'i' ? 1 : 0);
        };
    }
}
