package dev.barkport.bark;

import dev.barkport.format.BarkportException;

/** Bounds on what a tree may declare or hold, well above real use and well within a small heap. */
final class Limits {
    static final int METADATA_BYTES = 16 << 20;
    static final int METADATA_DEPTH = 200;

    /** Counted with every alias expanded. */
    static final int METADATA_VALUES = 1_000_000;

    static final int CHANNELS = 250_000;
    static final int COLUMNS = 100_000;
    static final int HEADER_BYTES = 4 << 20;
    static final int ROW_BYTES = 16 << 20;
    static final int BATCH_BYTES = 48 << 20;
    static final int GROUP_DEPTH = 100;

    private Limits() {}

    /** The refusal of something that is past a limit, which {@code unit} names in the plural. */
    static BarkportException exceeded(String place, String what, int limit, String unit) {
        return new BarkportException(
                "limit",
                place,
                what + " is past the limit of " + limit + " " + unit,
                "check that it is not damaged, or split it up");
    }
}
