package dev.barkport.nwb.read.view;

import dev.barkport.model.Samples;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/**
 * A {@code VectorIndex} that has been checked: for each row of a ragged column, where its items end in the flat values.
 *
 * @param shortest the fewest items that a row has
 * @param longest the most
 * @param total the items of all rows
 */
public record RowIndex(Samples ends, long shortest, long longest, long total) {

    /**
     * Reads all of an index. It is empty unless its ends are whole numbers that never fall and stay within the items.
     * Signed and float ends are invalid, but occur.
     */
    static Optional<RowIndex> check(NwbObject index, long items) throws IOException {
        Samples ends = index.vector().orElse(null);
        if (ends == null) {
            return Optional.empty();
        }
        long shortest = ends.length() == 0 ? 0 : Long.MAX_VALUE;
        long longest = 0;
        long previous = 0;
        for (long first = 0; first < ends.length(); first += ends.blockFrames()) {
            for (long end : read(ends, first, (int) Math.min(ends.blockFrames(), ends.length() - first))) {
                if (end < previous || end > items) {
                    return Optional.empty();
                }
                shortest = Math.min(shortest, end - previous);
                longest = Math.max(longest, end - previous);
                previous = end;
            }
        }
        return Optional.of(new RowIndex(ends, shortest, longest, previous));
    }

    /** Gives -1 for an end that is no whole number. */
    private static long[] read(Samples ends, long first, int rows) throws IOException {
        if (ends.type().isInteger()) {
            return ends.readLongs(first, rows);
        }
        return Arrays.stream(ends.readDoubles(first, rows))
                .mapToLong(end -> end == Math.rint(end) ? (long) end : -1)
                .toArray();
    }

    public long rows() {
        return ends.length();
    }

    /** Where each of these rows begins, and then where the last one ends. */
    public long[] bounds(long firstRow, int rows) throws IOException {
        if (firstRow > 0) {
            return read(ends, firstRow - 1, rows + 1);
        }
        long[] bounds = new long[rows + 1];
        System.arraycopy(read(ends, 0, rows), 0, bounds, 1, rows);
        return bounds;
    }
}
