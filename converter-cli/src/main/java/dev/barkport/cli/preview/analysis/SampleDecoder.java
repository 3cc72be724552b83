package dev.barkport.cli.preview.analysis;

import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;

/** Takes one channel out of interleaved frames. The usual types have loops of their own, with no choice of type inside. */
final class SampleDecoder {
    private SampleDecoder() {}

    /** Decodes {@code count} values that lie {@code stride} bytes apart, beginning at the byte {@code first}. */
    static void decode(ElementType type, ByteBuffer bytes, int first, int stride, int count, double[] into) {
        switch (type) {
            case INT16 -> {
                for (int i = 0; i < count; i++) {
                    into[i] = bytes.getShort(first + i * stride);
                }
            }
            case INT32 -> {
                for (int i = 0; i < count; i++) {
                    into[i] = bytes.getInt(first + i * stride);
                }
            }
            case FLOAT32 -> {
                for (int i = 0; i < count; i++) {
                    into[i] = bytes.getFloat(first + i * stride);
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    into[i] = type.getDouble(bytes, first + i * stride);
                }
            }
        }
    }
}
