package dev.barkport.wav.encoding;

import dev.barkport.common.Casts;
import dev.barkport.format.BarkportException;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import org.jspecify.annotations.Nullable;

/** Stores the types that WAV lacks in ones that hold each of their values. */
public final class WidenedTypes {
    private WidenedTypes() {}

    /** The type in the file, or null if none that sound programs read will do. */
    public static @Nullable ElementType storedType(ElementType type) {
        return switch (type) {
            case UINT8, INT16, INT32, FLOAT32, FLOAT64 -> type;
            case BOOL -> ElementType.UINT8;
            case INT8 -> ElementType.INT16;
            case UINT16 -> ElementType.INT32;
            case UINT32 -> ElementType.FLOAT64;
            case FLOAT16 -> ElementType.FLOAT32;
            case INT64, UINT64, COMPLEX64, COMPLEX128 -> null;
        };
    }

    /** The samples in the type that they had before they were stored. */
    public static Samples narrow(Samples stored, ElementType type, String place) {
        Samples narrow = Casts.view(stored, type, place);
        return narrow.withReader((first, into) -> {
            try {
                narrow.read(first, into);
            } catch (BarkportException failure) {
                if (!failure.code().equals("value-does-not-fit")) {
                    throw failure;
                }
                throw new BarkportException(
                        failure.code(),
                        place,
                        failure.problem() + ", the type that its hint names",
                        "if the samples were edited, drop the hint with 'sox IN OUT'",
                        failure);
            }
        });
    }
}
