package dev.barkport.biosignalml.block;

import dev.barkport.format.BarkportException;

/**
 * Bounds on what a stream may declare, and the count of what it has declared so far. The specification sets none. These
 * are far above real use, and keep a small file from taking much memory. The writer keeps to them too, so that its
 * files can be read.
 */
public final class BsmlLimits {
    public static final int HEADER_BYTES = 256 << 10;
    public static final long CONTENT_BYTES = 4L << 30;
    public static final int DIMS = 1 << 20;

    // The reader keeps an index entry for each block, and objects for each dataset, channel and URI.
    private static final int BLOCKS = 4_000_000;
    private static final int DATASETS = 100_000;
    private static final int TOTAL_DIMS = 8_000_000;
    private static final int TOTAL_URI_CHARACTERS = 16_000_000;

    private long blocks;
    private long datasets;
    private long dims;
    private long uriCharacters;

    public void countBlocks(long count, String place) throws BarkportException {
        blocks += count;
        check(blocks, BLOCKS, "blocks", place);
    }

    public void countDataset(String uri, ContentLayout layout, String place) throws BarkportException {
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
