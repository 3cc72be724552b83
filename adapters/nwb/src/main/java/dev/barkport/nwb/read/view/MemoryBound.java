package dev.barkport.nwb.read.view;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.DataType;
import dev.barkport.model.Table;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Bounds a dataset that is held in memory whole, such as a column of names. The number of its rows does not, since a small
 * file can declare cells of many megabytes.
 */
public final class MemoryBound {
    /** Several such datasets must fit at once, so it follows the heap. */
    private static final long MAX_BYTES =
            Math.max(32 << 20, Math.min(1 << 29, Runtime.getRuntime().maxMemory() / 8));

    /** Each byte of an array, a list or a record may become an object of about this size. */
    private static final int BOXED_BYTES = 32;

    private MemoryBound() {}

    /** A view for reading the table once, which fails before its values would take too much memory. */
    public static Table on(Table table, String place) {
        AtomicLong bytes = new AtomicLong();
        return table.withReader((first, rows) -> {
            List<Cells> batch = table.read(first, rows);
            if (bytes.addAndGet(
                            batch.stream().mapToLong(MemoryBound::bytesAsValues).sum())
                    > MAX_BYTES) {
                throw new BarkportException(
                        "limit",
                        place,
                        "it holds names or descriptions, but they would take over " + (MAX_BYTES >> 20) + " MiB",
                        "if the file is sound, allow more memory, as in BARKPORT_OPTS=-Xmx4g");
            }
            return batch;
        });
    }

    private static long bytesAsValues(Cells cells) {
        DataType type = cells.type();
        boolean nested =
                type instanceof DataType.Array || type instanceof DataType.Ragged || type instanceof DataType.Struct;
        return (long) cells.offset(cells.length()) * (nested ? BOXED_BYTES : 1);
    }
}
