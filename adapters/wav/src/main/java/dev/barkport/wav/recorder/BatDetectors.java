package dev.barkport.wav.recorder;

import dev.barkport.format.Context;
import dev.barkport.wav.riff.Riff;
import dev.barkport.wav.riff.RiffFile;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Warns where a bat detector's file is not what its WAV header makes it seem. */
public final class BatDetectors {
    /** A Pettersson D500X puts a header of its own into the first bytes of the samples. */
    private static final int D500X_HEADER_BYTES = 980;

    private static final int D500X_TIME_AT = 180;
    private static final int D500X_TIME_LENGTH = 15;
    private static final int D500X_NAME_AT = 196;

    private BatDetectors() {}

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
