package dev.barkport.tag.clock;

import java.math.BigDecimal;

/** Follows the readings of a 32-bit microsecond counter, and counts its wraps. */
public final class WrappingClock {
    public static final long WRAP = 1L << 32;
    public static final double TICKS_PER_SECOND = 1e6;

    /** A reading up to 9 minutes before the last one runs backwards. Any other lies ahead. */
    private static final long MAX_BACKWARDS_MICROS = 1L << 29;

    /** About a minute: far more than jitter, and far less than a garbled high byte adds. */
    private static final long CLOSE_MICROS = 1L << 26;

    private boolean started;
    private long last;
    private long beforeLast;

    /** The time that reads as {@code raw} and is nearest to {@code expected}. */
    public static long nearest(int raw, long expected) {
        return expected + (raw - (int) expected);
    }

    /** Whether a reading can be within about a minute of the expected time. */
    public static boolean isClose(int raw, long expected) {
        return Math.abs(nearest(raw, expected) - expected) <= CLOSE_MICROS;
    }

    /** Microseconds as seconds, for messages. */
    public static String seconds(double micros) {
        return BigDecimal.valueOf(Math.round(micros), 6).stripTrailingZeros().toPlainString() + " s";
    }

    public boolean isStarted() {
        return started;
    }

    public long last() {
        return last;
    }

    public long step() {
        return last - beforeLast;
    }

    /** The time that the next reading stands for. The clock stays where it is until {@link #advance}. */
    public long unwrap(int raw) {
        if (!started) {
            return Integer.toUnsignedLong(raw);
        }
        // A reading that returns to the last but one shows that the last was garbled.
        if (!isClose(raw, last) && isClose(raw, beforeLast)) {
            return nearest(raw, beforeLast);
        }
        return nearest(raw, last + WRAP / 2 - MAX_BACKWARDS_MICROS);
    }

    /** Makes this time the latest, and returns it. */
    public long advance(long time) {
        beforeLast = started ? last : time;
        last = time;
        started = true;
        return time;
    }
}
