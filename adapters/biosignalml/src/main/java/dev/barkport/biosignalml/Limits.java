package dev.barkport.biosignalml;

import dev.barkport.format.BarkportException;

/** Bounds on what a stream may declare, and the count of what it has declared so far. */
final class Limits {
    static final int HEADER_BYTES = 256 << 10;
    static final long CONTENT_BYTES = 4L << 30;
    static final int DIMS = 1 << 20;

    private static final int BLOCKS = 4_000_000;
    private static final int DATASETS = 100_000;
    private static final int TOTAL_DIMS = 8_000_000;
    private static final int TOTAL_URI_CHARACTERS = 16_000_000;

    private long blocks;
    private long datasets;
    private long dims;
    private long uriCharacters;

    void countBlocks(long count, String place) throws BarkportException {
        blocks += count;
        check(blocks, BLOCKS, "blocks", place);
    }

    void countDataset(String uri, Layout layout, String place) throws BarkportException {
        datasets++;
        dims += layout.dims();
        uriCharacters += uri.length();
        check(datasets, DATASETS, "signals and segments", place);
        check(dims, TOTAL_DIMS, "channels", place);
        check(uriCharacters, TOTAL_URI_CHARACTERS, "characters of URIs", place);
    }

    private static void check(long count, int limit, String what, String place) throws BarkportException {
        if (count > limit) {
            throw new BarkportException(
                    "limit", place, "a stream may hold at most " + limit + " " + what, "divide it into several");
        }
    }
}
