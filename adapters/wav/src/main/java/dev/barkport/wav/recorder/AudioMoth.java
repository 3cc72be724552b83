package dev.barkport.wav.recorder;

import dev.barkport.common.Times;
import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What AudioMoth recorders write, as {@code main.c} of AudioMoth-Firmware-Basic has it. */
public final class AudioMoth {
    /**
     * The day comes before the month. The zone is {@code (UTC)}, {@code (UTC-5)} or {@code (UTC+5:30)}; some firmware pads
     * the minutes with a space, and the first names no zone. AudioMoth's own tools may add milliseconds.
     */
    private static final Pattern START = Pattern.compile("Recorded at (?<text>(?<time>\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?)"
            + " (?<day>\\d\\d)/(?<month>\\d\\d)/(?<year>\\d{4})(?: \\((?<zone>[^)]*)\\)|(?= by AudioMoth)))");

    /** A triggered recording has a block of 256 samples in place of each silence: 32 of 1 or -1 that spell its length, then zeros. */
    private static final int GAP_LENGTH_SAMPLES = 32;

    private static final int GAP_ZERO_SAMPLES = 224;

    private AudioMoth() {}

    static Optional<StatedTime> start(String comment) {
        Matcher found = START.matcher(comment);
        if (!found.find()) {
            return Optional.empty();
        }
        String zone = Objects.requireNonNullElse(found.group("zone"), "").replace(' ', '0');
        String iso = found.group("year") + "-" + found.group("month") + "-" + found.group("day") + "T"
                + found.group("time") + zone;
        return Optional.of(new StatedTime("AudioMoth's comment", found.group("text"), Times.tryParse(iso)));
    }

    /** Warns if silences were left out. The comment alone does not tell, since it stays when they are put back. */
    public static void checkForGaps(String comment, Samples samples, String place, Context context) throws IOException {
        boolean wasTriggered = comment.contains(" threshold was ") && samples.type() == ElementType.INT16;
        if (wasTriggered && !context.describing() && holdsGap(samples, context)) {
            context.warn(
                    "omitted-silence",
                    place,
                    "this AudioMoth recording was triggered and its silences are left out, so the samples after one"
                            + " appear too early; the AudioMoth Configuration App expands such T.WAV files");
        }
    }

    private static boolean holdsGap(Samples samples, Context context) throws IOException {
        // Counts the latest run of 1 and -1, and the zeros since.
        long lengthBits = 0;
        long zeros = 0;
        for (long first = 0; first < samples.length(); first += samples.blockFrames()) {
            context.checkCancelled();
            ByteBuffer block = samples.read(first, (int) Math.min(samples.blockFrames(), samples.length() - first));
            while (block.hasRemaining()) {
                short sample = block.getShort();
                if (sample == 0) {
                    zeros++;
                } else {
                    long bitsBefore = zeros == 0 ? lengthBits : 0;
                    lengthBits = Math.abs(sample) == 1 ? bitsBefore + 1 : 0;
                    zeros = 0;
                }
                if (lengthBits >= GAP_LENGTH_SAMPLES && zeros == GAP_ZERO_SAMPLES) {
                    return true;
                }
            }
        }
        return false;
    }
}
