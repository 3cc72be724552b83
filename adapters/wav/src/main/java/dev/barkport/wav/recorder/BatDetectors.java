package dev.barkport.wav.recorder;

import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.wav.riff.Riff;
import dev.barkport.wav.riff.RiffFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Warns where a bat detector's file is not what its WAV header makes it seem. */
public final class BatDetectors {
    /** No detector samples faster. A factor that would lead beyond this has been applied to the header already. */
    private static final long MAX_DETECTOR_HERTZ = 1_000_000;

    /** A Pettersson D500X puts a header of its own into the first bytes of the samples. */
    private static final int D500X_HEADER_BYTES = 980;

    private static final int D500X_TIME_AT = 180;
    private static final int D500X_TIME_LENGTH = 15;
    private static final int D500X_NAME_AT = 196;

    private BatDetectors() {}

    /**
     * Detectors slow their recordings down by stating a lower rate in the header. The true rate is then GUANO's
     * {@code Samplerate}, or the header's times the factor {@code TE} (GUANO specification, "Defined Fields").
     *
     * @param datasetPath as {@code --set} names the dataset
     */
    public static void checkRate(Attributes chunks, long rate, String datasetPath, String place, Context context) {
        long factor = guanoNumber(chunks, "TE")
                .or(() -> RecorderFields.wamdTimeExpansion(chunks))
                .orElse(1L);
        long trueRate = guanoNumber(chunks, "Samplerate").orElse(rate);
        if (trueRate == rate && factor > 1 && rate <= MAX_DETECTOR_HERTZ / factor) {
            trueRate = rate * factor;
        }
        if (trueRate != rate && !context.userSets(datasetPath + "@sampling_rate")) {
            String cause = factor > 1 ? "with a time expansion of " + factor : "so it was slowed down or resampled";
            context.warn(
                    "time-expansion",
                    place,
                    "the header says " + rate + " Hz, but the recorder says that it sampled at " + trueRate
                            + " Hz, "
                            + cause + "; unless the sound was resampled, apply that rate with --set '"
                            + datasetPath.replace("'", "'\\''") + "@sampling_rate=" + trueRate + "'");
        }
    }

    /** A whole number above 0, which some programs write with a fraction of zeros. */
    private static Optional<Long> guanoNumber(Attributes chunks, String key) {
        return RecorderFields.guanoField(chunks, key)
                .filter(text -> text.matches("[1-9]\\d{0,8}(\\.0*)?"))
                .map(text -> (long) Double.parseDouble(text));
    }

    public static void checkForHeaderInSamples(RiffFile riff, Context context) throws IOException {
        ByteBuffer start = riff.read(riff.data(), D500X_HEADER_BYTES);
        String text = Riff.text(start, start.limit());
        if (text.startsWith("D500X", D500X_NAME_AT)) {
            context.warn(
                    "header-as-samples",
                    riff.place(riff.data()),
                    "the first " + D500X_HEADER_BYTES + " bytes of the samples are no sound, but the header of a D500X"
                            + " detector, which gives the start as '"
                            + text.substring(D500X_TIME_AT, D500X_TIME_AT + D500X_TIME_LENGTH)
                            + "'; --timestamp sets that, and --start cuts the header off");
        }
    }
}
