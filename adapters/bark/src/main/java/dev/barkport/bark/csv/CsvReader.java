package dev.barkport.bark.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.barkport.bark.cell.CellTraits;
import dev.barkport.bark.cell.Utf8Bytes;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.common.Hint;
import dev.barkport.common.TextFiles;
import dev.barkport.format.BarkportException;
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
public final class CsvReader {
    /** A byte-order mark, an empty pair of quotes and a line ending. */
    private static final int BLANK_BYTES = 7;

    private final ColumnDescriber metadata;
    private final CsvLayoutHint layout;
    private final List<CsvColumn> hintedColumns = new ArrayList<>();
    private final boolean timed;
    private final Context context;

    /**
     * A table whose columns have names and types only.
     *
     * @param bareFormulas whether it holds formulas that nothing guards
     */
    public record OpenedTable(Table table, boolean bareFormulas) {}

    /** What the table's metadata says of its columns. */
    public interface ColumnDescriber {
        /** The names that it gives, if any. */
        Set<String> names();

        /** The units, scale and attributes of each column in this header. */
        List<Channel> describe(List<String> header) throws BarkportException;
    }

    /** {@code timed} says that the table is in an entry, where it should hold events. */
    public CsvReader(ColumnDescriber metadata, CsvLayoutHint layout, boolean timed, Context context) {
        this.metadata = metadata;
        this.layout = layout;
        this.timed = timed;
        this.context = context;
        layout.types().forEach((name, type) -> hintedColumns.add(CsvColumn.of(name, type)));
    }

    /** Whether a file holds nothing, or only the line that pandas writes for a table without columns. */
    public static boolean isBlank(Path path, long size) throws IOException {
        return size <= BLANK_BYTES && new String(Files.readAllBytes(path), UTF_8).matches("\ufeff?(\"\")?\\s*");
    }

    public OpenedTable open(Path path, long size) throws IOException {
        return open(new CsvFile(path, path, size));
    }

    private OpenedTable open(CsvFile csv) throws IOException {
        try (FileChannel file = csv.open()) {
            byte[] head = csv.read(file, 0, BarkLimits.HEADER_BYTES);
            TextFiles.Encoding encoding = TextFiles.encoding(head);
            if (!encoding.charset().equals(UTF_8) && csv.stored().equals(csv.shown())) {
                return open(csv.transcoded(encoding.charset(), context));
            }
            CsvHeader header = CsvHeader.find(csv, head, knownNames(), timed);

            List<@Nullable DataType> hinted = hintedTypes(header.names());
            CsvScan scan = CsvScan.of(csv, file, header, hinted, layout.escaping(), context);
            Map<Integer, Long> misfits = dropMisfits(scan, hinted);
            if (!misfits.isEmpty()) {
                // The types of those columns must now be inferred, for which their cells were not examined.
                scan = CsvScan.of(csv, file, header, hinted, layout.escaping(), context);
            }
            if (isInCodePage(csv, head, header, scan)) {
                return open(csv.transcoded(TextFiles.assumeLegacy(csv.shown().toString(), context), context));
            }
            OpenedTable opened = table(csv, header, scan, hinted);
            for (Map.Entry<Integer, Long> misfit : misfits.entrySet()) {
                Hint.stale(
                        context,
                        csv.place(misfit.getValue()),
                        "the type of column '" + header.names().get(misfit.getKey()) + "'");
            }
            CsvIrregularities irregularities = new CsvIrregularities(csv, header, timed, context);
            irregularities.reportTitle(head);
            irregularities.reportHeaderAndRows(scan);
            return opened;
        }
    }

    private Set<String> knownNames() {
        Set<String> known = new LinkedHashSet<>(metadata.names());
        known.addAll(CsvColumn.fieldNames(hintedColumns));
        return known;
    }

    private List<@Nullable DataType> hintedTypes(List<String> names) {
        Map<String, DataType> byName = new HashMap<>();
        hintedColumns.forEach(column -> column.fields().forEach(field -> byName.put(field.name(), field.type())));
        // Events need numbers for times, whatever a hint says.
        if (timed && !(byName.get(Events.START) instanceof ElementType start && start != ElementType.BOOL)) {
            byName.remove(Events.START);
        }
        List<@Nullable DataType> types = new ArrayList<>();
        names.forEach(name -> types.add(name.isEmpty() ? null : byName.get(name)));
        return types;
    }

    /** Forgets each hinted type that some cell does not fit, and returns by column where the first such row is. */
    private static Map<Integer, Long> dropMisfits(CsvScan scan, List<@Nullable DataType> hinted) {
        Map<Integer, Long> misfits = new TreeMap<>();
        for (int i = 0; i < hinted.size(); i++) {
            if (CellTraits.hasAny(scan.traits(i), CellTraits.DOES_NOT_FIT)) {
                misfits.put(i, scan.firstRow(i, CellTraits.DOES_NOT_FIT));
                hinted.set(i, null);
            }
        }
        return misfits;
    }

    /** Whether the text is in a code page. It is refused if it is not text, or is UTF-8 only in part. */
    private static boolean isInCodePage(CsvFile csv, byte[] head, CsvHeader header, CsvScan scan) throws IOException {
        int headerTraits = Utf8Bytes.encodingTraits(head, 0, header.end());
        int traits = headerTraits;
        for (int i = 0; i < header.names().size(); i++) {
            traits |= scan.traits(i);
        }
        // NUL is always refused, and stray bytes are if other text shows that the file is UTF-8.
        boolean showsUtf8 = CellTraits.hasAny(traits, CellTraits.UTF_8_SEQUENCE);
        int refused = showsUtf8 && !CellTraits.hasAny(traits, CellTraits.NUL) ? CellTraits.NOT_UTF_8 : CellTraits.NUL;
        if (!CellTraits.hasAny(traits, refused)) {
            return CellTraits.hasAny(traits, CellTraits.NOT_UTF_8);
        }
        long first = CellTraits.hasAny(headerTraits, refused) ? header.start() : csv.size();
        for (int i = 0; i < header.names().size(); i++) {
            first = Math.min(first, scan.firstRow(i, refused));
        }
        throw refused == CellTraits.NUL
                ? csv.malformed(
                        first,
                        "this row holds NUL bytes, which are not text",
                        "restore the file if it is damaged; if it holds samples, give its metadata a dtype")
                : csv.malformed(
                        first,
                        "this row is not UTF-8, though other text in the file is",
                        "correct it, and save the file as UTF-8");
    }

    private OpenedTable table(CsvFile csv, CsvHeader header, CsvScan scan, List<@Nullable DataType> hinted)
            throws IOException {
        CsvRowIndex index = scan.index();
        Map<String, Integer> cells = new UnnamedColumns(csv, header, scan, context).keptCells(index);
        List<String> names = List.copyOf(cells.keySet());
        List<Channel> described = metadata.describe(names);
        CsvColumnTypes types = new CsvColumnTypes(csv, header, scan, timed, context);
        Map<String, FoundField> fields = new LinkedHashMap<>();
        boolean formulas = false;
        for (Map.Entry<String, Integer> cell : cells.entrySet()) {
            Channel description = described.get(fields.size());
            DataType type = types.of(cell.getValue(), cell.getKey(), description.units(), hinted.get(cell.getValue()));
            formulas |= type instanceof DataType.Text
                    && CellTraits.hasAny(scan.traits(cell.getValue()), CellTraits.FORMULA);
            fields.put(cell.getKey(), new FoundField(cell.getValue(), type, description));
        }
        Map<String, CsvRowIndex.ColumnSource> sources =
                joinFields(fields, csv.shown().toString());
        List<Column> columns = new ArrayList<>();
        sources.forEach((name, source) -> columns.add(Column.of(name, source.type(), "")));
        return new OpenedTable(
                index.table(columns, List.copyOf(sources.values()), layout.escaping()),
                formulas && !layout.escaping().guarded());
    }

    /** A field of the file: its place in a row, its type, and what the metadata says of it. */
    private record FoundField(int cell, DataType type, Channel description) {}

    /** Joins the fields of each hinted array or struct that is still whole; the others are columns of their own. */
    private Map<String, CsvRowIndex.ColumnSource> joinFields(Map<String, FoundField> fields, String place) {
        Map<String, CsvColumn> byField = new HashMap<>();
        for (CsvColumn column : hintedColumns) {
            if (!column.isSpread()) {
                continue;
            }
            if (isWhole(column, fields)
                    && column.fields().stream().noneMatch(field -> byField.containsKey(field.name()))) {
                column.fields().forEach(field -> byField.put(field.name(), column));
            } else if (column.fields().stream().anyMatch(field -> fields.containsKey(field.name()))) {
                Hint.stale(context, place, "the parts of column '" + column.name() + "'");
            }
        }
        Map<String, CsvRowIndex.ColumnSource> sources = new LinkedHashMap<>();
        fields.forEach((name, found) -> {
            CsvColumn column = byField.get(name);
            if (column == null) {
                sources.put(
                        name, new CsvRowIndex.ColumnSource(found.type(), List.of(found.type()), List.of(found.cell())));
            } else if (!sources.containsKey(column.name())) {
                List<DataType> types =
                        column.fields().stream().map(CsvColumn.Field::type).toList();
                List<Integer> cells = column.fields().stream()
                        .map(field -> requireNonNull(fields.get(field.name())).cell())
                        .toList();
                sources.put(column.name(), new CsvRowIndex.ColumnSource(column.type(), types, cells));
            }
        });
        return sources;
    }

    /** Whether all fields of a hinted column are there, with their types, and are still described alike. */
    private static boolean isWhole(CsvColumn column, Map<String, FoundField> fields) {
        FoundField first = fields.get(column.fields().get(0).name());
        return first != null
                && !fields.containsKey(column.name())
                && column.fields().stream().allMatch(field -> {
                    FoundField found = fields.get(field.name());
                    return found != null
                            && found.type().equals(field.type())
                            && found.description().equals(first.description());
                });
    }
}
