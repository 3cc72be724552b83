package dev.barkport.bark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.barkport.common.Hint;
import dev.barkport.common.TextFiles;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Opens a CSV file, in whatever form it was saved, as a table whose types are hinted or else inferred. */
final class CsvReader {
    /** A byte-order mark, an empty pair of quotes and a line ending. */
    private static final int BLANK_BYTES = 7;

    /** How much of a title a message quotes. */
    private static final int QUOTED_CHARS = 80;

    private final Metadata metadata;
    private final String metaPlace;
    private final TableLayout layout;
    private final List<CsvColumn> hintedColumns = new ArrayList<>();
    private final boolean timed;
    private final Context context;

    /**
     * A table whose columns have names and types only.
     *
     * @param bareFormulas whether it holds formulas that nothing guards
     */
    record Opened(Table table, boolean bareFormulas) {}

    /** {@code timed} says that the table is in an entry, where it should hold events. */
    CsvReader(Metadata metadata, String metaPlace, TableLayout layout, boolean timed, Context context) {
        this.metaPlace = metaPlace;
        this.metadata = metadata;
        this.layout = layout;
        this.timed = timed;
        this.context = context;
        layout.types().forEach((name, type) -> hintedColumns.add(CsvColumn.of(name, type)));
    }

    /** Whether a file holds nothing, or only the line that pandas writes for a table without columns. */
    static boolean isBlank(Path path, long size) throws IOException {
        return size <= BLANK_BYTES && new String(Files.readAllBytes(path), UTF_8).matches("\ufeff?(\"\")?\\s*");
    }

    Opened open(Path path, long size) throws IOException {
        return open(new CsvText(path, path, size));
    }

    private Opened open(CsvText text) throws IOException {
        try (FileChannel file = text.open()) {
            byte[] head = text.read(file, 0, Limits.HEADER_BYTES);
            TextFiles.Encoding encoding = TextFiles.encoding(head);
            if (!encoding.charset().equals(UTF_8) && text.stored().equals(text.shown())) {
                return open(text.transcoded(encoding.charset(), context));
            }
            CsvHeader header = CsvHeader.find(text, head, knownNames(), timed);

            List<@Nullable DataType> hinted = hintedTypes(header.names());
            CsvSurvey survey = CsvSurvey.of(text, file, header, hinted, layout.style(), context);
            Map<Integer, Long> misfits = dropMisfits(survey, hinted);
            if (!misfits.isEmpty()) {
                survey = CsvSurvey.of(text, file, header, hinted, layout.style(), context);
            }
            if (isLegacy(text, head, header, survey)) {
                return open(text.transcoded(TextFiles.assumeLegacy(text.shown().toString(), context), context));
            }
            Opened opened = table(text, header, survey, hinted);
            for (Map.Entry<Integer, Long> misfit : misfits.entrySet()) {
                Hint.stale(
                        context,
                        text.place(misfit.getValue()),
                        "the type of column '" + header.names().get(misfit.getKey()) + "'");
            }
            reportTitle(text, head, header);
            reportForm(text, header, survey);
            return opened;
        }
    }

    private Set<String> knownNames() {
        Set<String> known = new LinkedHashSet<>(
                Values.mapping(metadata.get(DatasetKeys.COLUMNS)).entries().keySet());
        known.addAll(CsvColumn.fieldNames(hintedColumns));
        return known;
    }

    private List<@Nullable DataType> hintedTypes(List<String> names) {
        Map<String, DataType> byName = new HashMap<>();
        hintedColumns.forEach(column -> column.fields().forEach(field -> byName.put(field.name(), field.type())));
        if (timed && !(byName.get(Events.START) instanceof ElementType start && start != ElementType.BOOL)) {
            byName.remove(Events.START);
        }
        List<@Nullable DataType> types = new ArrayList<>();
        names.forEach(name -> types.add(name.isEmpty() ? null : byName.get(name)));
        return types;
    }

    /** Forgets each hinted type that some cell does not fit, and returns by column where the first such row is. */
    private static Map<Integer, Long> dropMisfits(CsvSurvey survey, List<@Nullable DataType> hinted) {
        Map<Integer, Long> misfits = new TreeMap<>();
        for (int i = 0; i < hinted.size(); i++) {
            if (Kinds.any(survey.kinds(i), Kinds.MISFIT)) {
                misfits.put(i, survey.firstRow(i, Kinds.MISFIT));
                hinted.set(i, null);
            }
        }
        return misfits;
    }

    /** Whether the text is in a code page. It is refused if it is not text, or is UTF-8 only in part. */
    private static boolean isLegacy(CsvText text, byte[] head, CsvHeader header, CsvSurvey survey) throws IOException {
        int headerKinds = TextNotation.encodingKinds(head, 0, header.end());
        int kinds = headerKinds;
        for (int i = 0; i < header.names().size(); i++) {
            kinds |= survey.kinds(i);
        }
        int refused =
                Kinds.any(kinds, Kinds.NUL) || !Kinds.any(kinds, Kinds.UTF_8_SEQUENCE) ? Kinds.NUL : Kinds.NOT_UTF_8;
        if (!Kinds.any(kinds, refused)) {
            return Kinds.any(kinds, Kinds.NOT_UTF_8);
        }
        long first = Kinds.any(headerKinds, refused) ? header.start() : text.size();
        for (int i = 0; i < header.names().size(); i++) {
            first = Math.min(first, survey.firstRow(i, refused));
        }
        throw refused == Kinds.NUL
                ? text.malformed(
                        first,
                        "this row holds NUL bytes, which are not text",
                        "restore the file if it is damaged; if it holds samples, give its metadata a dtype")
                : text.malformed(
                        first,
                        "this row is not UTF-8, though other text in the file is",
                        "correct it, and save the file as UTF-8");
    }

    private Opened table(CsvText text, CsvHeader header, CsvSurvey survey, List<@Nullable DataType> hinted)
            throws IOException {
        CsvIndex index = survey.index();
        Map<String, Integer> cells = new UnnamedColumns(text, header, survey, context).keptCells(index);
        List<String> names = List.copyOf(cells.keySet());
        List<Channel> described = TableKeys.describe(metadata, names, metaPlace, Warnings.IGNORED);
        CsvTypes types = new CsvTypes(text, header, survey, timed, context);
        Map<String, Found> fields = new LinkedHashMap<>();
        boolean formulas = false;
        for (Map.Entry<String, Integer> cell : cells.entrySet()) {
            Channel description = described.get(fields.size());
            DataType type = types.of(cell.getValue(), cell.getKey(), description.units(), hinted.get(cell.getValue()));
            formulas |= type instanceof DataType.Text && Kinds.any(survey.kinds(cell.getValue()), Kinds.FORMULA);
            fields.put(cell.getKey(), new Found(cell.getValue(), type, description));
        }
        Map<String, CsvIndex.Source> sources = gathered(fields, text.shown().toString());
        List<Column> columns = new ArrayList<>();
        sources.forEach((name, source) -> columns.add(Column.of(name, source.type(), "")));
        return new Opened(
                index.table(columns, List.copyOf(sources.values()), layout.style()),
                formulas && !layout.style().guarded());
    }

    /** A field of the file: its place in a row, its type, and what the metadata says of it. */
    private record Found(int cell, DataType type, Channel description) {}

    /** Joins the fields of each hinted array or struct that is still whole; the others are columns of their own. */
    private Map<String, CsvIndex.Source> gathered(Map<String, Found> fields, String place) {
        Map<String, CsvColumn> byField = new HashMap<>();
        for (CsvColumn column : hintedColumns) {
            if (column.fields().get(0).name().equals(column.name())) {
                continue;
            }
            if (isWhole(column, fields)
                    && column.fields().stream().noneMatch(field -> byField.containsKey(field.name()))) {
                column.fields().forEach(field -> byField.put(field.name(), column));
            } else if (column.fields().stream().anyMatch(field -> fields.containsKey(field.name()))) {
                Hint.stale(context, place, "the parts of column '" + column.name() + "'");
            }
        }
        Map<String, CsvIndex.Source> sources = new LinkedHashMap<>();
        fields.forEach((name, found) -> {
            CsvColumn column = byField.get(name);
            if (column == null) {
                sources.put(name, new CsvIndex.Source(found.type(), List.of(found.type()), List.of(found.cell())));
            } else if (!sources.containsKey(column.name())) {
                sources.put(
                        column.name(),
                        new CsvIndex.Source(
                                column.type(),
                                column.fields().stream()
                                        .map(CsvColumn.Field::type)
                                        .toList(),
                                column.fields().stream()
                                        .map(field -> requireNonNull(fields.get(field.name()))
                                                .cell())
                                        .toList()));
            }
        });
        return sources;
    }

    private static boolean isWhole(CsvColumn column, Map<String, Found> fields) {
        Found first = fields.get(column.fields().get(0).name());
        return first != null
                && !fields.containsKey(column.name())
                && column.fields().stream().allMatch(field -> {
                    Found found = fields.get(field.name());
                    return found != null
                            && found.type().equals(field.type())
                            && found.description().equals(first.description());
                });
    }

    /** Rows above the header are left out. They are metadata, or data if they begin with a number. */
    private void reportTitle(CsvText text, byte[] head, CsvHeader header) throws IOException {
        if (!header.titled()) {
            return;
        }
        int from = TextFiles.encoding(head).markBytes();
        boolean data = false;
        for (CsvRows row = new CsvRows(head, from, header.start(), header.dialect()); row.next(); ) {
            data |= Kinds.any(
                    row.cell(Math.max(0, header.names().indexOf(Events.START))).scanNumber(), Kinds.NUMBERS);
        }
        String title =
                new String(head, from, header.start() - from, UTF_8).strip().replaceAll("[\\s\\p{Cntrl}]+", " ");
        String place = text.place(header.start());
        String leftOut = "what stands above this header is left out: '"
                + title.substring(0, Math.min(QUOTED_CHARS, title.length())) + "'";
        if (data) {
            context.loss("csv-title", place, leftOut + "; if those rows are data, move the header to the first line");
        } else if (title.matches("sep=.?")) {
            // This line only tells Excel the delimiter.
            context.note("csv-title", place, leftOut);
        } else {
            context.warn("csv-title", place, leftOut + "; to keep it, move it into the metadata file");
        }
        context.violation("csv-header", text.shown() + ":1", "the first line must be the header");
    }

    private void reportForm(CsvText text, CsvHeader header, CsvSurvey survey) throws IOException {
        String file = text.shown().toString();
        if (survey.cutRow().isPresent()) {
            String place = text.place(survey.cutRow().get());
            context.violation("truncated", place, "the file ends within this row");
            context.loss(
                    "truncated",
                    place,
                    "the file ends within this row, which is left out; complete it, or copy the file again from its origin");
        }
        if (header.dialect().delimiter() != ',') {
            context.violation("csv-delimiter", file, "cells must be separated by commas");
        }
        if (timed && header.names().contains(Events.START) && !header.cells().contains(Events.START)) {
            context.violation(
                    "csv-header",
                    text.place(header.start()),
                    "the column of times must be named 'start', in lower case");
        }
        if (survey.firstShortRow().isPresent()) {
            String place = text.place(survey.firstShortRow().get());
            context.warn(
                    "csv-short-row",
                    place,
                    "this row has fewer cells than the header; the last ones are taken as empty");
            context.violation("csv-short-row", place, "every row must have as many cells as the header");
        }
    }
}
