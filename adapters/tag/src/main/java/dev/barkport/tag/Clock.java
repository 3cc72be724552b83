package dev.barkport.tag;

import java.math.BigDecimal;

/** Follows the readings of a 32-bit microsecond counter, and counts its wraps. */
final class Clock {
    static final long WRAP = 1L << 32;
    static final double PER_SECOND = 1e6;

    /** A reading up to 9 minutes before the last one runs backwards. Any other lies ahead. */
    private static final long MAX_BACKWARDS = 1L << 29;

    /** About a minute. */
    private static final long CLOSE = 1L << 26;

    private boolean started;
    private long last;
    private long beforeLast;

    /** The time that reads as {@code raw} and is nearest to {@code expected}. */
    static long nearest(int raw, long expected) {
        return expected + (raw - (int) expected);
    }

    static boolean isClose(int raw, long expected) {
        return Math.abs(nearest(raw, expected) - expected) <= CLOSE;
    }

    /** Microseconds as seconds, for messages. */
    static String seconds(double micros) {
        return BigDecimal.valueOf(Math.round(micros), 6).stripTrailingZeros().toPlainString() + " s";
    }

    boolean isStarted() {
        return started;
    }

    long last() {
        return last;
    }

    long step() {
        return last - beforeLast;
    }

    /** The time of the next reading. One that returns to the last but one shows that the last was garbled. */
    long unwrap(int raw) {
        if (!started) {
            return Integer.toUnsignedLong(raw);
        }
        return !isClose(raw, last) && isClose(raw, beforeLast)
                ? nearest(raw, beforeLast)
                : nearest(raw, last + WRAP / 2 - MAX_BACKWARDS);
    }

    long advance(long time) {
        beforeLast = started ? last : time;
        last = time;
        started = true;
        return time;
    }

    void shift(long amount) {
        last += amount;
        beforeLast += amount;
    }
}
