package dev.barkport.biosignalml;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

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

    private static final List<ElementType> NARROWEST_FIRST = Stream.concat(
                    Stream.of(ElementType.BOOL), Arrays.stream(ElementType.values()))
            .sorted(Comparator.comparingInt(ElementType::size))
            .toList();

    private final Events events;
    private final Part clock;
    private final List<Part> values = new ArrayList<>();
    private final Set<String> unfit = new LinkedHashSet<>();
    private final ElementType valueType;
    private boolean timesRounded;

    /**
     * A numeric column.
     *
     * @param perSecond how many of its stored units make a second, if it holds times that need converting; else 0
     */
    private record Part(int index, String name, ElementType stored, int width, double perSecond) {
        boolean converted() {
            return perSecond != 0;
        }

        ElementType type() {
            return converted() ? ElementType.FLOAT64 : stored;
        }
    }

    /** Reads the events once if only their values can tell what fits. Their times must be {@link #placeable}. */
    EventSignal(Events events) throws IOException {
        this.events = events;
        int start = events.table().indexOf(Events.START);
        clock = part(start).orElseThrow();
        for (int i = 0; i < events.table().columns().size(); i++) {
            String name = events.table().columns().get(i).name();
            if (i != start) {
                part(i).ifPresentOrElse(values::add, () -> unfit.add(name));
            }
        }
        valueType = commonType();
        if (clock.converted() || values.stream().anyMatch(this::isDoubtful)) {
            events.table().forEachBatch((first, batch) -> inspect(batch));
            values.removeIf(part -> unfit.contains(part.name()));
        }
    }

    /** Whether the events' units and offset tell their times in seconds. */
    static boolean placeable(Events events) {
        return events.perSecond(Events.START) > 0
                && Double.isFinite(events.timebase().offsetIn(Timebase.SECONDS));
    }

    /** The names of the columns that are left out. */
    Set<String> unfit() {
        return unfit;
    }

    /** Whether some time cannot be told again from its seconds. */
    boolean timesRounded() {
        return timesRounded;
    }

    long dims() {
        return values.stream().mapToLong(Part::width).sum();
    }

    Signal signal() {
        Layout layout = Layout.clocked(valueType, (int) dims(), clock.type());
        return Signal.of(layout, 0, events.table().length(), (first, content) -> {
            int step = events.table().batchRows();
            for (int done = 0; done < layout.count(content); done += step) {
                int rows = Math.min(step, layout.count(content) - done);
                List<Cells> batch = events.table().read(first + done, rows);
                layout.times(content, done, rows).put(numbers(clock, batch));
                interleave(batch, layout.values(content, done, rows), layout.valueBytes());
            }
        });
    }

    private Optional<Part> part(int index) {
        Column column = events.table().columns().get(index);
        DataType type = column.type() instanceof DataType.Array array ? array.element() : column.type();
        if (!((type instanceof DataType.Enumeration named ? named.base() : type) instanceof ElementType element)) {
            return Optional.empty();
        }
        boolean time = (column.name().equals(Events.START) || column.name().equals(Events.STOP))
                && column.type() == element
                && (element.isFloat() || element.isInteger());
        double perSecond = time ? events.perSecond(column.name()) : 0;
        boolean converted = perSecond > 0 && (perSecond != 1 || offset() != 0);
        return Optional.of(new Part(
                index, column.name(), element, column.type().size() / element.size(), converted ? perSecond : 0));
    }

    private double offset() {
        return events.timebase().offsetIn(Timebase.SECONDS);
    }

    /** The narrowest type that holds whatever the columns can, or else the likeliest to hold what they do. */
    private ElementType commonType() {
        List<ElementType> types = values.stream().map(Part::type).distinct().toList();
        if (types.size() <= 1) {
            return types.isEmpty() ? ElementType.FLOAT64 : types.get(0);
        }
        ElementType widest = types.stream().anyMatch(ElementType::isComplex)
                ? ElementType.COMPLEX128
                : types.stream().anyMatch(ElementType::isFloat) ? ElementType.FLOAT64 : ElementType.INT64;
        return NARROWEST_FIRST.stream()
                .filter(candidate -> types.stream().allMatch(type -> Widening.isExact(type, candidate)))
                .findFirst()
                .orElse(widest);
    }

    private boolean isDoubtful(Part part) {
        return part.converted() || !Widening.isExact(part.type(), valueType);
    }

    private void inspect(List<Cells> batch) {
        timesRounded |= clock.converted() && !isReversible(clock, batch);
        for (Part part : values) {
            timesRounded |= part.converted() && !isReversible(part, batch);
            if (isDoubtful(part) && asValues(part, batch) == null) {
                unfit.add(part.name());
            }
        }
    }

    private boolean isReversible(Part part, List<Cells> batch) {
        Cells stored = batch.get(part.index());
        ByteBuffer seconds = numbers(part, batch);
        double offset = offset();
        for (int row = 0; row < stored.length(); row++) {
            double time = stored.getDouble(row);
            double error = Math.abs((seconds.getDouble(row * Double.BYTES) - offset) * part.perSecond() - time);
            boolean altered = part.stored().isInteger()
                    ? error >= 0.5 || Math.abs(time) >= 0x1p53
                    : error > TOLERANCE_SECONDS * part.perSecond() + 2 * Math.ulp(time);
            if (altered) {
                return false;
            }
        }
        return true;
    }

    /** A column's numbers in the part's type. Whole samples are added before dividing, as for sampled data. */
    private ByteBuffer numbers(Part part, List<Cells> batch) {
        Cells stored = batch.get(part.index());
        if (!part.converted()) {
            return stored.bytes();
        }
        Grid grid = new Grid(offset(), part.perSecond());
        boolean whole = part.stored().isInteger() && part.stored() != ElementType.UINT64;
        double[] seconds = new double[stored.length()];
        Arrays.setAll(
                seconds,
                row -> whole ? grid.time(stored.getLong(row)) : stored.getDouble(row) / grid.rate() + grid.start());
        return Cells.of(seconds).bytes();
    }

    /** A column's numbers in the type of the values, or null if one does not fit. */
    private @Nullable ByteBuffer asValues(Part part, List<Cells> batch) {
        ByteBuffer numbers = numbers(part, batch);
        if (part.type() == valueType) {
            return numbers;
        }
        int count = numbers.limit() / part.type().size();
        ByteBuffer cast = ByteBuffer.allocate(count * valueType.size()).order(LITTLE_ENDIAN);
        return Casts.convert(part.type(), numbers, valueType, cast, count) < 0 ? cast : null;
    }

    private void interleave(List<Cells> batch, ByteBuffer into, int rowBytes) throws BarkportException {
        int indent = 0;
        for (Part part : values) {
            ByteBuffer cells = asValues(part, batch);
            if (cells == null) {
                throw new BarkportException(
                        "source-changed",
                        events.name(),
                        "the column '" + part.name() + "' changed while it was read",
                        "try again once nothing writes to the source");
            }
            int cellBytes = part.width() * valueType.size();
            for (int row = 0; row < into.limit() / rowBytes; row++) {
                into.put(row * rowBytes + indent, cells, row * cellBytes, cellBytes);
            }
            indent += cellBytes;
        }
    }
}
