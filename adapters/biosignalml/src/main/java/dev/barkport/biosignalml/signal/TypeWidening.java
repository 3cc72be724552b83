package dev.barkport.biosignalml.signal;

import dev.barkport.model.ElementType;

/** Tells from two types alone that a cast between them keeps every value. */
public final class TypeWidening {
    private TypeWidening() {}

    /** Whether every value of one type is a value of the other. */
    public static boolean isExact(ElementType from, ElementType to) {
        return kindRank(from) <= kindRank(to) && significantBits(from) <= significantBits(to);
    }

    /** Each kind can express the ones before it: boolean, unsigned, signed, floating-point, complex. */
    private static int kindRank(ElementType type) {
        return "buifc".indexOf(type.kind());
    }

    /** The binary digits that a type has for a magnitude. */
    private static int significantBits(ElementType type) {
        return switch (type) {
            case BOOL -> 1;
            case FLOAT16 -> 11;
            case FLOAT32, COMPLEX64 -> 24;
            case FLOAT64, COMPLEX128 -> 53;
            default -> type.size() * Byte.SIZE - (type.kind() == 'i' ? 1 : 0);
        };
    }
}
