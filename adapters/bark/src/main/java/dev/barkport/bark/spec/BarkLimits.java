package dev.barkport.bark.spec;

import dev.barkport.format.BarkportException;

/** Bounds on what a tree may declare or hold, well above real use and well within a small heap. */
public final class BarkLimits {
    /** The size of one metadata file. */
    public static final int METADATA_BYTES = 16 << 20;

    /** Levels of lists and mappings; the parser and the emitter recurse once for each. */
    public static final int METADATA_DEPTH = 200;

    /** Counted with every alias expanded. */
    public static final int METADATA_VALUES = 1_000_000;

    /** Of one sampled dataset; each has a description in memory. */
    public static final int CHANNELS = 250_000;

    /** Of one CSV file, and the most channels that are listed under {@code columns}. */
    public static final int COLUMNS = 100_000;

    /** The header of a CSV file, with any title above it. */
    public static final int HEADER_BYTES = 4 << 20;

    /** One row of a CSV file. It also bounds how far an unclosed quote is followed. */
    public static final int ROW_BYTES = 16 << 20;

    /** The text that one read of a table may return. */
    public static final int BATCH_BYTES = 48 << 20;

    /** Levels of groups within groups. */
    public static final int GROUP_DEPTH = 100;

    /** Text of this length takes about as much memory as a value does. */
    private static final int CHARS_PER_VALUE = 32;

    private BarkLimits() {}

    /** How many values a scalar counts for, so that aliases cannot multiply long text without bound. */
    public static int weight(String scalar) {
        return 1 + scalar.length() / CHARS_PER_VALUE;
    }

    /** The refusal of something that is past a limit, which {@code unit} names in the plural. */
    public static BarkportException exceeded(String place, String what, int limit, String unit) {
        return new BarkportException(
                "limit",
                place,
                what + " is past the limit of " + limit + " " + unit,
                "check that it is not damaged, or split it up");
    }
}
