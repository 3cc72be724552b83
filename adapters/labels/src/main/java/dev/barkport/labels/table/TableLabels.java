package dev.barkport.labels.table;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.labels.table.ColumnRoles.TimeColumn;
import dev.barkport.labels.text.Decimals;
import dev.barkport.labels.text.LabelList;
import dev.barkport.labels.text.LabelText;
import dev.barkport.labels.text.TimeParser;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Events;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes events of a table of text: start, stop and name first, and then its other columns in their order. */
public final class TableLabels {
    /** Whole numbers from here on are likelier to be milliseconds or samples than seconds. */
    private static final double DOUBTFUL_SECONDS = 1_000;

    private final TextTable table;
    private final int labelColumn;
    private final UnaryOperator<String> decoding;
    private final TimeParser times;
    private final TimeColumn start;
    private final @Nullable TimeColumn stop;

    /** The rows that have a time. */
    private final int[] rows;

    private final double[] starts;
    private final double[] stops;
    private final boolean assumesSeconds;

    /**
     * Reads the times of a table whose header names a start.
     *
     * @param labelColumn its position, or -1
     * @param decoding turns a cell into the text that it stands for
     */
    public TableLabels(TextTable table, int labelColumn, TimeScale scale, UnaryOperator<String> decoding)
            throws BarkportException {
        this.table = table;
        this.labelColumn = labelColumn;
        this.decoding = decoding;
        times = new TimeParser(table.file());
        start = ColumnRoles.start(table.header()).orElseThrow();
        stop = ColumnRoles.stopOrDuration(table.header()).orElse(null);
        rows = IntStream.range(0, table.rows()).filter(this::hasTime).toArray();
        starts = new double[rows.length];
        stops = new double[rows.length];
        String stopUnits = stop == null ? "" : stop.units();
        String startUnits = start.units().isEmpty() ? stopUnits : start.units();
        assumesSeconds = startUnits.isEmpty() && scale.equals(TimeScale.BY_HEADER);
        readTimes(
                scale.perSecond(startUnits, table.file()),
                scale.perSecond(stopUnits.isEmpty() ? startUnits : stopUnits, table.file()));
    }

    /** The column that the user names, or else the first that is named like labels and is not blank; or -1. */
    public static int findLabels(TextTable table, Optional<String> wanted) throws BarkportException {
        List<String> header = table.header().stream().map(String::strip).toList();
        if (wanted.isPresent()) {
            if (!header.contains(wanted.get())) {
                throw new BarkportException(
                        BarkportException.USAGE,
                        table.file(),
                        "there is no column '" + wanted.get() + "' to take labels from",
                        "its columns are: " + String.join(", ", header));
            }
            return header.indexOf(wanted.get());
        }
        List<Integer> named = ColumnRoles.labels(header);
        return named.stream()
                .filter(column -> !table.column(column).allMatch(String::isBlank))
                .findFirst()
                .orElse(named.isEmpty() ? -1 : named.get(0));
    }

    private boolean hasTime(int row) {
        return !Decimals.isMissing(table.cell(row, start.index())) || !Decimals.isMissing(stopCell(row));
    }

    private String stopCell(int row) {
        return stop == null ? "" : table.cell(row, stop.index());
    }

    private void readTimes(double startsPerSecond, double stopsPerSecond) throws BarkportException {
        boolean isDuration = stop != null && stop.word().equals("duration");
        for (int i = 0; i < rows.length; i++) {
            int line = table.line(rows[i]);
            starts[i] = times.parse(table.cell(rows[i], start.index()), line) / startsPerSecond;
            String end = stopCell(rows[i]);
            if (Decimals.isMissing(end)) {
                stops[i] = starts[i];
            } else {
                double seconds = times.parse(end, line) / stopsPerSecond;
                stops[i] = isDuration ? Decimals.addSeconds(starts[i], seconds) : seconds;
            }
        }
    }

    public Events toEvents(String dataset) {
        Map<Column, Cells> columns = new LinkedHashMap<>();
        columns.put(LabelList.START, Cells.of(starts));
        if (stop != null) {
            columns.put(LabelList.STOP, Cells.of(stops));
        }
        if (labelColumn >= 0) {
            columns.put(LabelList.NAME, CellTypes.text(cells(labelColumn)));
        }
        UniqueNames names = new UniqueNames("_", List.of(Events.STOP));
        columns.keySet().forEach(column -> names.claim(column.name()));
        for (int index = 0; index < table.header().size(); index++) {
            boolean isTime = index == start.index() || (stop != null && index == stop.index());
            if (!isTime && index != labelColumn && !isFiller(index)) {
                addColumn(index, names, columns);
            }
        }
        return LabelList.events(dataset, List.copyOf(columns.keySet()), List.copyOf(columns.values()));
    }

    private void addColumn(int index, UniqueNames names, Map<Column, Cells> columns) {
        String name = decoding.apply(table.header().get(index).strip());
        Column band = ColumnRoles.band(name).orElse(null);
        if (band != null && holdsNumbers(index)) {
            columns.put(
                    band.withName(names.claim(band.name())),
                    Cells.of(cells(index).mapToDouble(Decimals::parse).toArray()));
        } else {
            Cells cells = CellTypes.infer(() -> cells(index), times::isNumber);
            columns.put(
                    Column.of(names.claim(name.isEmpty() ? "column_" + (index + 1) : name), cells.type(), ""), cells);
        }
    }

    private boolean holdsNumbers(int index) {
        return cells(index).allMatch(cell -> Decimals.isMissing(cell) || times.isNumber(cell));
    }

    /** Whether a column has no name, and is blank or holds the row numbers that pandas and R put first. */
    private boolean isFiller(int index) {
        return table.header().get(index).isBlank()
                && (table.column(index).allMatch(String::isBlank) || (index == 0 && (countsFrom(0) || countsFrom(1))));
    }

    private boolean countsFrom(int first) {
        return IntStream.range(0, table.rows())
                .allMatch(row -> table.cell(row, 0).equals(Integer.toString(first + row)));
    }

    private Stream<String> cells(int column) {
        return Arrays.stream(rows).mapToObj(row -> decoding.apply(table.cell(row, column)));
    }

    /** Gives notice of all that is left out or in doubt. */
    public void report(Context context) {
        times.report(context);
        reportRows(context);
        if (assumesSeconds
                && times.hasOnlyIntegers()
                && Arrays.stream(stops).anyMatch(time -> time >= DOUBTFUL_SECONDS)) {
            context.warn(
                    "assumed-seconds",
                    table.file(),
                    "its times are large whole numbers with no units, and are read as seconds; say what they are with"
                            + " -O csv.units=s, -O csv.units=ms or -O csv.rate=HZ");
        }
        reportTextInBands(context);
        for (int index = 0; index < table.header().size(); index++) {
            String name = table.header().get(index);
            if (ColumnRoles.namesSound(name) && cells(index).distinct().limit(2).count() > 1) {
                context.warn(
                        "several-sounds",
                        table.file(),
                        "the column " + LabelText.quote(name) + " names several sounds, yet all rows go into one entry"
                                + " with the times that they state");
                break;
            }
        }
    }

    private void reportTextInBands(Context context) {
        for (int index = 0; index < table.header().size(); index++) {
            String name = table.header().get(index);
            if (ColumnRoles.band(name).isPresent() && !holdsNumbers(index)) {
                context.warn(
                        "band-as-text",
                        table.file(),
                        "not every cell of " + LabelText.quote(name)
                                + " is a plain number, so the column is kept as text");
            }
        }
    }

    private void reportRows(Context context) {
        for (int row = 0, kept = 0; row < table.rows(); row++) {
            if (kept == rows.length || rows[kept] != row) {
                context.warn("ignored-line", place(row), "this row has no time, and is left out");
                continue;
            }
            if (stop != null && Decimals.isMissing(stopCell(row))) {
                context.warn("missing-stop", place(row), "this label has no stop, and is read as a point");
            } else if (stops[kept] < starts[kept]) {
                TimeParser.reportReversed(place(row), context);
            }
            kept++;
        }
    }

    private String place(int row) {
        return table.file() + ":" + table.line(row);
    }
}
