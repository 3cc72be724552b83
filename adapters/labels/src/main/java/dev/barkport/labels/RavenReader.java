package dev.barkport.labels;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.labels.export.LabelChoice;
import dev.barkport.labels.table.ColumnRoles;
import dev.barkport.labels.table.DelimitedText;
import dev.barkport.labels.table.TableHeader;
import dev.barkport.labels.table.TableLabels;
import dev.barkport.labels.table.TextTable;
import dev.barkport.labels.table.TimeScale;
import dev.barkport.labels.text.Decimals;
import dev.barkport.labels.text.FormulaGuard;
import dev.barkport.labels.text.LabelText;
import dev.barkport.model.Events;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a selection table. A selection that is listed once for each view becomes one event. */
final class RavenReader {
    static final String SELECTION = "Selection";
    static final String VIEW = "View";
    static final String CHANNEL = "Channel";
    static final String BEGIN = "Begin Time (s)";
    static final String END = "End Time (s)";
    static final String ANNOTATION = "Annotation";

    /** The names of Raven's own columns of text, and of its measurements, which state their units. */
    private static final Pattern OWN_COLUMN =
            Pattern.compile("(?is)(Begin|End|Beg)\\W.*|.*\\)|Selection|Channel|View|");

    private record Row(List<String> cells, int line) {}

    private RavenReader() {}

    static Optional<TableHeader> header(String text) {
        return TableHeader.find(text)
                .filter(header -> position(header.names(), BEGIN) >= 0 && position(header.names(), END) >= 0);
    }

    private static int position(List<String> header, String name) {
        return header.stream().map(ColumnRoles::words).toList().indexOf(ColumnRoles.words(name));
    }

    static Events read(String text, String file, String dataset, Context context) throws IOException {
        TableHeader header = header(text)
                .orElseThrow(() -> LabelText.fault(
                        file + ":1",
                        "no header names the columns '" + BEGIN + "' and '" + END + "'",
                        "save the table from Raven with both, or name another format with --from"));
        header.reportLinesAbove(text, file, context);
        boolean quoted = header.separator() != '\t' || header.text().startsWith("\"");
        TextTable.Builder rows = new TextTable.Builder(file, header.names());
        new DelimitedText(header.separator(), quoted)
                .forEachRow(
                        text,
                        header.line(),
                        file,
                        (cells, line) -> rows.add(
                                quoted
                                        ? cells
                                        : cells.stream()
                                                .map(RavenReader::unquote)
                                                .toList(),
                                line));
        TextTable table = mergeViews(rows.build(), context);
        int labelColumn = findLabels(table, context.option(LabelChoice.OPTION));
        if (labelColumn >= 0 && context.option(LabelChoice.OPTION).isEmpty()) {
            reportLabelColumn(table.header().get(labelColumn), file, context);
        }
        TableLabels labels = new TableLabels(table, labelColumn, TimeScale.BY_HEADER, FormulaGuard::remove);
        labels.report(context);
        return labels.toEvents(dataset);
    }

    private static void reportLabelColumn(String name, String file, Context context) {
        String message = "the column " + LabelText.quote(name) + " gives the labels; -O raven.label=COLUMN chooses one";
        if (ColumnRoles.labels(List.of(name)).isEmpty()) {
            context.warn("assumed-labels", file, message);
        } else if (!name.equals(ANNOTATION)) {
            context.note("label-column", file, message);
        }
    }

    /** Raven quotes nothing, but a spreadsheet that saves its table quotes the cells that hold a comma or a quote. */
    private static String unquote(String cell) {
        if (cell.length() < 2 || !cell.startsWith("\"") || !cell.endsWith("\"")) {
            return cell;
        }
        String inner = cell.substring(1, cell.length() - 1);
        boolean wasQuoted = (inner.contains(",") || inner.contains("\""))
                && !inner.replace("\"\"", "").contains("\"");
        return wasQuoted ? inner.replace("\"\"", "\"") : cell;
    }

    /** Users name their annotation columns freely, so the first one with text serves if none is named like labels. */
    static int findLabels(TextTable table, Optional<String> wanted) throws BarkportException {
        int named = TableLabels.findLabels(table, wanted);
        if (wanted.isPresent()) {
            return named;
        }
        IntStream likely = IntStream.of(table.header().indexOf(ANNOTATION), named)
                .filter(column -> column >= 0 && !table.column(column).allMatch(String::isBlank));
        IntStream others = IntStream.range(0, table.header().size())
                .filter(column ->
                        !OWN_COLUMN.matcher(table.header().get(column).strip()).matches())
                .filter(column ->
                        table.column(column).anyMatch(cell -> !Decimals.isMissing(cell) && !Decimals.isNumber(cell)));
        return IntStream.concat(likely, others).findFirst().orElse(named);
    }

    /** The table without its column of views, and with one row for those that differ only in their view. */
    static TextTable mergeViews(TextTable table, Context context) throws BarkportException {
        int view = position(table.header(), VIEW);
        if (view < 0) {
            return table;
        }
        int[] identity = Stream.of(SELECTION, CHANNEL, BEGIN, END)
                .mapToInt(name -> position(table.header(), name))
                .filter(column -> column >= 0)
                .toArray();
        List<Row> rows = new ArrayList<>();
        Map<List<String>, Row> firstRows = new HashMap<>();
        for (int index = 0; index < table.rows(); index++) {
            Row row = new Row(new ArrayList<>(table.row(index)), table.line(index));
            Row first = firstRows.putIfAbsent(
                    Arrays.stream(identity).mapToObj(row.cells()::get).toList(), row);
            if (first == null || first.cells().get(view).equals(row.cells().get(view))) {
                rows.add(row);
            } else if (!merge(first.cells(), row.cells(), view)) {
                rows.add(row);
                context.warn(
                        "repeated-selection",
                        table.file() + ":" + row.line(),
                        "the selection of line " + first.line()
                                + " has other values in this view, so both rows are kept");
            }
        }
        TextTable.Builder merged = new TextTable.Builder(table.file(), without(table.header(), view));
        for (Row row : rows) {
            merged.add(without(row.cells(), view), row.line());
        }
        return merged.build();
    }

    /** Fills the blank cells of a row from another view's, unless the two disagree. */
    private static boolean merge(List<String> kept, List<String> other, int view) {
        int[] stated = IntStream.range(0, kept.size())
                .filter(column -> column != view && !other.get(column).isBlank())
                .toArray();
        boolean agree = Arrays.stream(stated)
                .allMatch(
                        column -> kept.get(column).isBlank() || kept.get(column).equals(other.get(column)));
        if (agree) {
            Arrays.stream(stated).forEach(column -> kept.set(column, other.get(column)));
        }
        return agree;
    }

    private static List<String> without(List<String> cells, int column) {
        List<String> rest = new ArrayList<>(cells);
        rest.remove(column);
        return rest;
    }
}
