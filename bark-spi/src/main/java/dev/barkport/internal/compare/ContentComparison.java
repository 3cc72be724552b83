package dev.barkport.internal.compare;

import dev.barkport.format.Buffers;
import dev.barkport.format.Workers;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Streams the data of two datasets side by side, up to the first frame or row that differs. */
final class ContentComparison {
    /** Bounds the memory on a machine with many cores, where blocks are large. */
    private static final long MAX_BYTES_IN_FLIGHT = 96L << 20;

    private final String place;
    private final Workers workers;
    private final DifferenceLog differences;

    /** Compares one block. */
    @FunctionalInterface
    private interface Probe {
        Optional<String> firstDifference(long first, int count) throws IOException;
    }

    ContentComparison(String place, Workers workers, DifferenceLog differences) {
        this.place = place;
        this.workers = workers;
        this.differences = differences;
    }

    void compare(Content first, Content second) throws IOException {
        if (first instanceof Samples a && second instanceof Samples b) {
            samples(a, b);
        } else if (first instanceof Table a && second instanceof Table b) {
            tables(a, b);
        } else {
            differences.add(place, "content", first, second);
        }
    }

    private void samples(Samples first, Samples second) throws IOException {
        boolean sameType = differences.same(place, "type", first.type(), second.type());
        differences.same(place, "shape", first.shape(), second.shape());
        if (sameType && first.frameBytes() == second.frameBytes() && first.frameBytes() > 0) {
            int step = Math.max(first.blockFrames(), second.blockFrames());
            int affordable = (int) Math.max(1, MAX_BYTES_IN_FLIGHT / (2L * step * first.frameBytes()));
            search(
                    workers.threads() > affordable ? new Workers(affordable) : workers,
                    Math.min(first.length(), second.length()),
                    step,
                    (frame, count) -> frames(first, second, frame, count));
        }
    }

    /** Samples must agree bit for bit. */
    private static Optional<String> frames(Samples first, Samples second, long frame, int count) throws IOException {
        ByteBuffer a = Buffers.take(count * first.frameBytes());
        ByteBuffer b = Buffers.take(a.limit());
        try {
            first.read(frame, a);
            second.read(frame, b);
            int at = a.flip().mismatch(b.flip());
            if (at < 0) {
                return Optional.empty();
            }
            ElementType type = first.type();
            int start = at - at % type.size();
            String channel = first.valuesPerFrame() == 1 ? "" : ", channel " + at % first.frameBytes() / type.size();
            return Optional.of("first differs at frame " + (frame + at / first.frameBytes()) + channel + ": "
                    + type.decode(a.slice(start, type.size())) + " vs " + type.decode(b.slice(start, type.size())));
        } finally {
            Buffers.give(a);
            Buffers.give(b);
        }
    }

    private void tables(Table first, Table second) throws IOException {
        differences.names(place + ", column ", "columns", names(first), names(second));
        differences.same(place, "rows", first.length(), second.length());
        Map<String, Integer> positions = new HashMap<>();
        second.columns().forEach(column -> positions.put(column.name(), positions.size()));
        int[] partners = first.columns().stream()
                .mapToInt(column -> positions.getOrDefault(column.name(), -1))
                .toArray();
        for (int i = 0; i < partners.length; i++) {
            if (partners[i] >= 0) {
                columns(first.columns().get(i), second.columns().get(partners[i]));
            }
        }
        search(
                workers,
                Math.min(first.length(), second.length()),
                first.batchRows(),
                (row, count) -> rows(first.columns(), partners, row, first.read(row, count), second.read(row, count)));
    }

    private static Set<String> names(Table table) {
        return table.columns().stream().map(Column::name).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private void columns(Column first, Column second) {
        String column = place + ", column " + first.name();
        differences.same(column, "type", first.type(), second.type());
        differences.same(column, "units", Value.of(first.units()), Value.of(second.units()));
        differences.same(column, "scale", first.scale(), second.scale());
        differences.attributes(column, first.attributes(), second.attributes());
    }

    private static Optional<String> rows(
            List<Column> columns, int[] partners, long firstRow, List<Cells> first, List<Cells> second) {
        int earliest = Integer.MAX_VALUE;
        String message = null;
        for (int i = 0; i < partners.length; i++) {
            int row = partners[i] < 0 ? -1 : mismatch(first.get(i), second.get(partners[i]));
            if (row >= 0 && row < earliest) {
                earliest = row;
                message = "first differs at row " + (firstRow + row) + ", column "
                        + columns.get(i).name() + ": " + first.get(i).get(row) + " vs "
                        + second.get(partners[i]).get(row);
            }
        }
        return Optional.ofNullable(message);
    }

    /** Cells must agree in value. Every NaN is the same, since text cannot tell them apart. */
    private static int mismatch(Cells first, Cells second) {
        boolean sameType = first.type().equals(second.type());
        if (sameType
                && first.bytes().equals(second.bytes())
                && (first.type().size() > 0
                        || IntStream.range(0, first.length())
                                .allMatch(row -> first.offset(row) == second.offset(row)))) {
            return -1;
        }
        for (int row = 0; row < first.length(); row++) {
            if (!(sameType && first.cell(row).equals(second.cell(row)))
                    && !sameValue(first.get(row), second.get(row))) {
                return row;
            }
        }
        return -1;
    }

    private static boolean sameValue(Value first, Value second) {
        return (first instanceof Value.Numeric a && second instanceof Value.Numeric b)
                ? a.sameNumber(b)
                : first.equals(second);
    }

    private void search(Workers threads, long length, int step, Probe probe) throws IOException {
        ConcurrentSkipListMap<Long, String> found = new ConcurrentSkipListMap<>();
        threads.forEach((length + step - 1) / step, block -> {
            if (found.floorKey(block) == null) {
                probe.firstDifference(block * step, (int) Math.min(step, length - block * step))
                        .ifPresent(message -> found.put(block, message));
            }
        });
        if (!found.isEmpty()) {
            differences.add(place, found.firstEntry().getValue());
        }
    }
}
