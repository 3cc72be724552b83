package dev.barkport.wav.write;

import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;

/** Watches the samples of one file as they are written, to tell whether a sound program would clip them or play nothing. */
public final class SoundLevel {
    /** A peak below this share of full scale (-60 dB) is hardly heard. */
    private static final double QUIET = 0.001;

    private static final String REMEDY = "; -O wav.samples=audible centres and scales them for listening";

    private final ElementType type;
    private final ElementType storedType;

    /** The largest magnitude so far, as a share of full scale. */
    private double peak;

    /** For samples of {@code type} that the file holds as {@code storedType}. */
    public SoundLevel(ElementType type, ElementType storedType) {
        this.type = type;
        this.storedType = storedType;
    }

    /** Takes frames of the stored type. Looking stops once the outcome is settled, and 8 or 16 bits need none. */
    void measure(ByteBuffer frames) {
        if (storedType == ElementType.FLOAT32 && peak <= 1) {
            float largest = (float) peak;
            for (int at = 0; at < frames.limit(); at += Float.BYTES) {
                float magnitude = Math.abs(frames.getFloat(at));
                if (magnitude > largest) {
                    largest = magnitude;
                }
            }
            peak = largest;
        } else if (storedType == ElementType.FLOAT64 && peak <= 1) {
            for (int at = 0; at < frames.limit(); at += Double.BYTES) {
                double magnitude = Math.abs(frames.getDouble(at));
                if (magnitude > peak) {
                    peak = magnitude;
                }
            }
        } else if (storedType == ElementType.INT32) {
            for (int at = 0; at < frames.limit() && peak < QUIET; at += Integer.BYTES) {
                peak = Math.max(peak, Math.abs(frames.getInt(at) * 0x1p-31));
            }
        }
    }

    public void report(String place, Context context) {
        if (peak > 1) {
            context.note("sound-level", place, "the samples go beyond -1 to 1, so sound programs clip them" + REMEDY);
        } else if ((peak > 0 && peak < QUIET) || (type != storedType && !storedType.isFloat())) {
            context.note(
                    "sound-level",
                    place,
                    "the samples fill little of the range of " + storedType
                            + ", so sound programs play them very quietly" + REMEDY);
        }
    }
}
