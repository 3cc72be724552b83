package dev.barkport.wav.encoding;

import dev.barkport.format.Buffers;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Samples of three bytes. The model holds them as the upper bytes of an int32, as scipy does, so that they are as loud in a
 * file of 32 bits.
 */
public final class Pcm24 {
    public static final int BYTES = 3;

    /** A value needs more than 24 bits. */
    public static final class Overflow extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private Pcm24() {}

    /** Widens, in place, the samples that fill the first three quarters of a buffer. */
    public static void widen(ByteBuffer frames) {
        // From the back, so that no sample is overwritten before it is read.
        for (int i = frames.limit() / Integer.BYTES - 1; i >= 0; i--) {
            frames.putInt(Integer.BYTES * i, frames.getInt(BYTES * i) << 8);
        }
    }

    /** The stored bytes of int32 samples. Reading them may throw {@link Overflow}. */
    public static Samples narrow(Samples wide) {
        return new Samples(ElementType.UINT8, wide.length(), List.of(BYTES * wide.valuesPerFrame()), (first, into) -> {
                    int count = into.limit() / BYTES;
                    ByteBuffer values = Buffers.take(count * Integer.BYTES);
                    try {
                        wide.read(first, values);
                        for (int i = 0; i < count; i++) {
                            int value = values.getInt(Integer.BYTES * i);
                            if ((byte) value != 0) {
                                throw new Overflow();
                            }
                            into.putShort(BYTES * i, (short) (value >> 8)).put(BYTES * i + 2, (byte) (value >> 24));
                        }
                    } finally {
                        Buffers.give(values);
                    }
                })
                .withGranule(wide.blockFrames());
    }
}
