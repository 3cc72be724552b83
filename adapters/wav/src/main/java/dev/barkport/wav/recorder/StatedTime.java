package dev.barkport.wav.recorder;

import dev.barkport.common.Times;
import dev.barkport.model.Timestamp;
import java.time.Duration;
import java.util.Optional;

/**
 * The start of a recording as one chunk gives it.
 *
 * @param source where it stands, for messages
 * @param text as it stands there
 * @param time empty if the text cannot be read
 */
public record StatedTime(String source, String text, Optional<Times.WrittenTime> time) {
    /** Chunks of one file differ by this much where one rounds the seconds and another cuts them off. */
    private static final long ROUNDING_SECONDS = 1;

    /** Every UTC offset is a multiple of a quarter of an hour, up to 14 hours. */
    private static final long ZONE_STEP_SECONDS = 15 * 60;

    private static final long MAX_ZONE_SECONDS = 14 * 3600;

    /** Damaged chunks may hold text of any length. */
    private static final int MAX_QUOTED_LENGTH = 80;

    static StatedTime of(String source, String text) {
        return new StatedTime(source, text.strip(), Times.tryParse(text.strip()));
    }

    boolean isReadable() {
        return time.isPresent();
    }

    /** The moment of a readable time, taken as UTC if it names no zone. */
    Timestamp assumingUtc() {
        return time.orElseThrow().assumingUtc();
    }

    /** Whether this readable time may be the given moment. If either has no zone, they may differ by any UTC offset. */
    public boolean agreesWith(Timestamp other) {
        Timestamp own = assumingUtc();
        long seconds = Duration.between(own.instant(), other.instant()).abs().toSeconds();
        if ((own.offset() == null || other.offset() == null) && seconds <= MAX_ZONE_SECONDS) {
            long beyondStep = seconds % ZONE_STEP_SECONDS;
            seconds = Math.min(beyondStep, ZONE_STEP_SECONDS - beyondStep);
        }
        return seconds <= ROUNDING_SECONDS;
    }

    /** A clause for messages. */
    public String quote() {
        return source + " gives the start as " + quoted(text);
    }

    static String quoted(String text) {
        return "'" + text.substring(0, Math.min(text.length(), MAX_QUOTED_LENGTH)) + "'";
    }
}
