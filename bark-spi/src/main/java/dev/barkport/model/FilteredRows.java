package dev.barkport.model;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** The rows of a table whose value in one column passes a test. One scan counts them per batch; none is held. */
final class FilteredRows implements Table.Reader {
    private final Table source;
    private final int column;
    private final DoublePredicate test;

    /** For each batch of the source that has such rows: the number of them before it, and its first row. */
    private final TreeMap<Long, Long> batches = new TreeMap<>();

    private long length;

    private FilteredRows(Table source, int column, DoublePredicate test) {
        this.source = source;
        this.column = column;
        this.test = test;
    }

    static Table of(Table source, int column, DoublePredicate test) throws IOException {
        FilteredRows rows = new FilteredRows(source, column, test);
        source.forEachBatch((first, batch) -> {
            long count = rows.passing(batch).count();
            if (count > 0) {
                rows.batches.put(rows.length, first);
                rows.length += count;
            }
        });
        return new Table(source.columns(), rows.length, rows).withRowBytes(source.rowBytes());
    }

    private IntStream passing(List<Cells> batch) {
        Cells values = batch.get(column);
        return IntStream.range(0, values.length()).filter(row -> test.test(values.getDouble(row)));
    }

    @Override
    public List<Cells> read(long firstRow, int rows) throws IOException {
        List<Cells.Builder> kept = source.columns().stream()
                .map(each -> Cells.builder(each.type()))
                .toList();
        for (Map.Entry<Long, Long> span :
                batches.subMap(batches.floorKey(firstRow), firstRow + rows).entrySet()) {
            long first = span.getValue();
            List<Cells> batch = source.read(first, (int) Math.min(source.batchRows(), source.length() - first));
            passing(batch)
                    .limit(firstRow + rows - span.getKey())
                    .skip(Math.max(0, firstRow - span.getKey()))
                    .forEach(row -> {
                        for (int i = 0; i < kept.size(); i++) {
                            kept.get(i).add(batch.get(i), row);
                        }
                    });
        }
        return kept.stream().map(Cells.Builder::build).toList();
    }
}
