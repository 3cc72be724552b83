package dev.barkport.biosignalml.signal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.biosignalml.block.ContentLayout;
import dev.barkport.common.Casts;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Events as a signal with a clock: the times in seconds since the entry's start, and the numeric columns side by side
 * as values of one type. Columns that this type cannot hold exactly are left out.
 */
final class EventSignal {
    /** How far an offset may round a floating-point time before that counts as altering it. */
    private static final double TOLERANCE_SECONDS = 1e-9;

    /** From here on a double cannot tell neighbouring integers apart. */
    private static final double MAX_EXACT_INTEGER = 0x1p53;

    /** The sort is stable, so the boolean type stays ahead of the other types of one byte. */
    private static final List<ElementType> NARROWEST_FIRST = Stream.concat(
                    Stream.of(ElementType.BOOL), Arrays.stream(ElementType.values()))
            .sorted(Comparator.comparingInt(ElementType::size))
            .toList();

    private final Events events;
    private final double offsetSeconds;
    private final NumericColumn clock;
    private final List<NumericColumn> valueColumns = new ArrayList<>();
    private final Set<String> droppedColumns = new LinkedHashSet<>();
    private final ElementType valueType;
    private boolean timesRounded;

    /**
     * A column of numbers, or of arrays of them.
     *
     * @param width the numbers in one cell
     * @param perSecond how many of its stored steps make a second, if it holds times that need converting; else 0
     */
    private record NumericColumn(int index, String name, ElementType storedType, int width, double perSecond) {
        boolean isConvertedToSeconds() {
            return perSecond != 0;
        }

        ElementType type() {
            return isConvertedToSeconds() ? ElementType.FLOAT64 : storedType;
        }
    }

    /** Takes events that {@link #hasTimesInSeconds}. It reads them once if their types alone do not tell what fits. */
    EventSignal(Events events) throws IOException {
        this.events = events;
        offsetSeconds = events.timebase().offsetIn(Timebase.SECONDS);
        int start = events.table().indexOf(Events.START);
        clock = numericColumn(start).orElseThrow();
        for (int i = 0; i < events.table().columns().size(); i++) {
            String name = events.table().columns().get(i).name();
            if (i != start) {
                numericColumn(i).ifPresentOrElse(valueColumns::add, () -> droppedColumns.add(name));
            }
        }
        valueType = commonType();
        if (clock.isConvertedToSeconds() || valueColumns.stream().anyMatch(this::mayBeAltered)) {
            events.table().forEachBatch((first, batch) -> checkValues(batch));
            valueColumns.removeIf(column -> droppedColumns.contains(column.name()));
        }
    }

    /** Whether the events' units and offset tell their times in seconds. */
    static boolean hasTimesInSeconds(Events events) {
        return events.perSecond(Events.START) > 0
                && Double.isFinite(events.timebase().offsetIn(Timebase.SECONDS));
    }

    Set<String> droppedColumns() {
        return droppedColumns;
    }

    /** Whether some stored time cannot be recovered from its seconds. */
    boolean timesRounded() {
        return timesRounded;
    }

    long dims() {
        return valueColumns.stream().mapToLong(NumericColumn::width).sum();
    }

    SignalSegment toSegment() {
        ContentLayout layout = ContentLayout.withClock(valueType, (int) dims(), clock.type());
        return SignalSegment.of(layout, 0, events.table().length(), (first, content) -> {
            int step = events.table().batchRows();
            for (int done = 0; done < layout.count(content); done += step) {
                int rows = Math.min(step, layout.count(content) - done);
                List<Cells> batch = events.table().read(first + done, rows);
                layout.times(content, done, rows).put(numbers(clock, batch));
                interleave(batch, layout.values(content, done, rows), layout.valueBytes());
            }
        });
    }

    /** Empty for text and whatever else is no number. An enumeration counts as its codes. */
    private Optional<NumericColumn> numericColumn(int index) {
        Column column = events.table().columns().get(index);
        DataType type = column.type();
        if (type instanceof DataType.Array array) {
            type = array.element();
        }
        if (type instanceof DataType.Enumeration enumeration) {
            type = enumeration.base();
        }
        if (!(type instanceof ElementType element)) {
            return Optional.empty();
        }
        boolean holdsTimes =
                (column.name().equals(Events.START) || column.name().equals(Events.STOP))
                        && column.type() == element
                        && (element.isFloat() || element.isInteger());
        double perSecond = holdsTimes ? events.perSecond(column.name()) : 0;
        // Times that are seconds since the entry's start already keep their type and their very values.
        boolean needsConverting = perSecond > 0 && (perSecond != 1 || offsetSeconds != 0);
        int width = column.type().size() / element.size();
        return Optional.of(new NumericColumn(index, column.name(), element, width, needsConverting ? perSecond : 0));
    }

    /** The narrowest type that holds every value of the columns' types. If there is none, the widest of their kind. */
    private ElementType commonType() {
        List<ElementType> types =
                valueColumns.stream().map(NumericColumn::type).distinct().toList();
        if (types.size() <= 1) {
            return types.isEmpty() ? ElementType.FLOAT64 : types.get(0);
        }
        return NARROWEST_FIRST.stream()
                .filter(candidate -> types.stream().allMatch(type -> TypeWidening.isExact(type, candidate)))
                .findFirst()
                .orElseGet(() -> widestOfKind(types));
    }

    private static ElementType widestOfKind(List<ElementType> types) {
        if (types.stream().anyMatch(ElementType::isComplex)) {
            return ElementType.COMPLEX128;
        }
        return types.stream().anyMatch(ElementType::isFloat) ? ElementType.FLOAT64 : ElementType.INT64;
    }

    private boolean mayBeAltered(NumericColumn column) {
        return column.isConvertedToSeconds() || !TypeWidening.isExact(column.type(), valueType);
    }

    /** Notes the times that would be rounded, and the columns that do not fit the type of the values. */
    private void checkValues(List<Cells> batch) {
        timesRounded |= clock.isConvertedToSeconds() && !isReversible(clock, batch);
        for (NumericColumn column : valueColumns) {
            timesRounded |= column.isConvertedToSeconds() && !isReversible(column, batch);
            if (mayBeAltered(column) && inValueType(column, batch) == null) {
                droppedColumns.add(column.name());
            }
        }
    }

    /** Whether converting a column's seconds back gives its stored times. */
    private boolean isReversible(NumericColumn column, List<Cells> batch) {
        Cells stored = batch.get(column.index());
        ByteBuffer seconds = numbers(column, batch);
        for (int row = 0; row < stored.length(); row++) {
            double time = stored.getDouble(row);
            double error =
                    Math.abs((seconds.getDouble(row * Double.BYTES) - offsetSeconds) * column.perSecond() - time);
            // An integer must come back by rounding. A float may be off by the two roundings of the way there and back.
            boolean altered = column.storedType().isInteger()
                    ? error >= 0.5 || Math.abs(time) >= MAX_EXACT_INTEGER
                    : error > TOLERANCE_SECONDS * column.perSecond() + 2 * Math.ulp(time);
            if (altered) {
                return false;
            }
        }
        return true;
    }

    /** A column's numbers in its {@link NumericColumn#type}: as stored, or in seconds. */
    private ByteBuffer numbers(NumericColumn column, List<Cells> batch) {
        Cells stored = batch.get(column.index());
        if (!column.isConvertedToSeconds()) {
            return stored.bytes();
        }
        double[] seconds = new double[stored.length()];
        if (column.storedType().isInteger() && column.storedType() != ElementType.UINT64) {
            // Computed as for sampled data, so that an event at a sample gets exactly that sample's time.
            SampleTimes times = new SampleTimes(offsetSeconds, column.perSecond());
            Arrays.setAll(seconds, row -> times.time(stored.getLong(row)));
        } else {
            Arrays.setAll(seconds, row -> stored.getDouble(row) / column.perSecond() + offsetSeconds);
        }
        return Cells.of(seconds).bytes();
    }

    /** A column's numbers in the type of the values, or null if one does not fit. */
    private @Nullable ByteBuffer inValueType(NumericColumn column, List<Cells> batch) {
        ByteBuffer numbers = numbers(column, batch);
        if (column.type() == valueType) {
            return numbers;
        }
        int count = numbers.limit() / column.type().size();
        ByteBuffer cast = ByteBuffer.allocate(count * valueType.size()).order(LITTLE_ENDIAN);
        return Casts.convert(column.type(), numbers, valueType, cast, count) < 0 ? cast : null;
    }

    /** Puts the value columns side by side, row by row. */
    private void interleave(List<Cells> batch, ByteBuffer into, int rowBytes) throws BarkportException {
        int offsetInRow = 0;
        for (NumericColumn column : valueColumns) {
            ByteBuffer cells = inValueType(column, batch);
            if (cells == null) {
                // Every value fitted when the constructor read it.
                throw new BarkportException(
                        "source-changed",
                        events.name(),
                        "the column '" + column.name() + "' changed while it was read",
                        "try again once nothing writes to the source");
            }
            int cellBytes = column.width() * valueType.size();
            for (int row = 0; row < into.limit() / rowBytes; row++) {
                into.put(row * rowBytes + offsetInRow, cells, row * cellBytes, cellBytes);
            }
            offsetInRow += cellBytes;
        }
    }
}
