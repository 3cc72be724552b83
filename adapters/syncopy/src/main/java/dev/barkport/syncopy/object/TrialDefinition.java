package dev.barkport.syncopy.object;

import dev.barkport.common.Casts;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.Matrices;
import dev.barkport.syncopy.array.Sha1Digests;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The array {@code trialdefinition} of "Structure of the Data File": per trial its start, stop, trigger offset and trialinfo. */
public final class TrialDefinition {
    static final int START = 0;
    static final int STOP = 1;
    static final int TRIGGER = 2;
    public static final int FIRST_TRIALINFO = 3;

    // The trials are held in memory, and each column becomes one of a table: 32 MiB of float64 at most.
    private static final int MAX_VALUES = 1 << 22;
    private static final int MAX_COLUMNS = 4096;

    private static final List<String> TIME_COLUMNS = List.of(Events.START, Events.STOP, "trigger_offset");

    private final ElementType type;
    private final int columns;
    private final ByteBuffer bytes;

    private TrialDefinition(ElementType type, int columns, ByteBuffer bytes) {
        this.type = type;
        this.columns = columns;
        this.bytes = bytes;
    }

    /** Trials of {@code columns} values each, in float64 as Syncopy keeps them. */
    public static TrialDefinition of(int columns, double... values) {
        return new TrialDefinition(
                ElementType.FLOAT64, columns, Cells.of(values).bytes());
    }

    static TrialDefinition read(Samples rows, String place) throws IOException {
        if (rows.frameShape().size() != 1 || rows.channelCount() < FIRST_TRIALINFO || !isReal(rows.type())) {
            throw new BarkportException(
                    "bad-trials",
                    place,
                    "it is " + rows + ", not a row of three or more real numbers per trial",
                    "define the trials in Syncopy, and save the object again");
        } else if (!isWithinLimits(rows.length(), rows.channelCount())) {
            throw new BarkportException(
                    "limit",
                    place,
                    rows + " is past the limit of " + MAX_VALUES + " values or " + MAX_COLUMNS + " columns",
                    "save the trials in several objects");
        }
        return new TrialDefinition(rows.type(), rows.channelCount(), rows.read(0, (int) rows.length()));
    }

    /** The inverse of {@link #table}, if the table has such columns. */
    public static Optional<TrialDefinition> from(Table table) throws IOException {
        List<Column> given = table.columns();
        if (given.size() < FIRST_TRIALINFO
                || !isWithinLimits(table.length(), given.size())
                || !(given.get(TRIGGER).type() instanceof ElementType type && isReal(type))
                || !given.stream().allMatch(column -> column.type() instanceof ElementType)) {
            return Optional.empty();
        }
        int rows = (int) table.length();
        List<Cells> cells = new ArrayList<>();
        table.read(0, rows).forEach(column -> cast(column, type).ifPresent(cells::add));
        if (cells.size() < given.size()) {
            return Optional.empty();
        }
        ByteBuffer bytes = Matrices.allocate(rows * given.size() * type.size());
        Matrices.fromColumns(cells, bytes);
        return Optional.of(new TrialDefinition(type, given.size(), bytes));
    }

    private static boolean isReal(ElementType type) {
        return type.isInteger() || type.isFloat();
    }

    private static boolean isWithinLimits(long rows, int columns) {
        return columns <= MAX_COLUMNS && rows <= MAX_VALUES / columns;
    }

    private static Optional<Cells> cast(Cells cells, ElementType to) {
        ByteBuffer cast = Matrices.allocate(cells.length() * to.size());
        return Casts.convert((ElementType) cells.type(), cells.bytes(), to, cast, cells.length()) < 0
                ? Optional.of(Cells.of(to, cast))
                : Optional.empty();
    }

    public int count() {
        return bytes.limit() / (columns * type.size());
    }

    double get(int trial, int column) {
        return type.getDouble(bytes, (trial * columns + column) * type.size());
    }

    public long start(int trial) {
        return (long) get(trial, START);
    }

    public long stop(int trial) {
        return (long) get(trial, STOP);
    }

    /** The object's timebase, with time 0 at a trial's trigger. */
    public Timebase timebase(int trial, Timebase ofObject) {
        double trigger = get(trial, TRIGGER);
        return trigger == 0 ? ofObject : ofObject.withOffset(Value.Numeric.of(trigger), Timebase.SAMPLES);
    }

    public List<Value> trialinfo(int trial) {
        return IntStream.range(FIRST_TRIALINFO, columns)
                .mapToObj(column -> type.decode(bytes.slice((trial * columns + column) * type.size(), type.size())))
                .toList();
    }

    /** Whether a trial is a run of whole samples from 0 up to {@code length}. */
    public boolean isWithin(int trial, long length) {
        double start = get(trial, START);
        double stop = get(trial, STOP);
        return start == Math.rint(start)
                && stop == Math.rint(stop)
                && start >= 0
                && start <= stop
                && stop(trial) <= length;
    }

    /** Whether Syncopy takes these trials for an object of the class with so many samples. */
    public boolean areValidFor(DataClass kind, long length) {
        return count() > 0
                && IntStream.range(0, count())
                        .allMatch(trial ->
                                isWithin(trial, length) && (kind != DataClass.TIMELOCK || hasTimesOfFirst(trial)));
    }

    private boolean hasTimesOfFirst(int trial) {
        return stop(trial) - start(trial) == stop(0) - start(0) && get(trial, TRIGGER) == get(0, TRIGGER);
    }

    /**
     * The trials for data that was cut to {@code length} samples from {@code first} on. Those that become empty are left out.
     *
     * @param wholeOnly whether to leave out those that become shorter, too
     */
    public TrialDefinition clip(long first, long length, boolean wholeOnly) {
        double[] kept = new double[count() * columns];
        int end = 0;
        for (int trial = 0; trial < count(); trial++) {
            long start = Math.max(start(trial), first);
            long stop = Math.min(stop(trial), first + length);
            if (start < stop && (!wholeOnly || stop - start == stop(trial) - start(trial))) {
                kept[end++] = (double) (start - first);
                kept[end++] = (double) (stop - first);
                kept[end++] = get(trial, TRIGGER) + (double) (start - start(trial));
                for (int column = FIRST_TRIALINFO; column < columns; column++) {
                    kept[end++] = get(trial, column);
                }
            }
        }
        return of(columns, Arrays.copyOf(kept, end));
    }

    Samples samples() {
        return Samples.of(type, bytes).reshape(List.of(columns));
    }

    /** A row per trial. Start and stop become integers if they are whole, as times in samples should be. */
    public Table table() {
        List<Cells> cells = new ArrayList<>(Matrices.toColumns(bytes, type, columns));
        List<Column> described = new ArrayList<>();
        for (int column = 0; column < columns; column++) {
            if (column < TRIGGER) {
                cells.set(column, cast(cells.get(column), ElementType.INT64).orElse(cells.get(column)));
            }
            if (column < FIRST_TRIALINFO) {
                described.add(
                        Column.of(TIME_COLUMNS.get(column), cells.get(column).type(), Timebase.SAMPLES));
            } else {
                described.add(Column.of("trialinfo_" + (column - TRIGGER), type, ""));
            }
        }
        return Table.of(described, cells);
    }

    public String digest() {
        MessageDigest digest = Sha1Digests.begin();
        digest.update(bytes.duplicate());
        return Sha1Digests.hex(digest);
    }
}
