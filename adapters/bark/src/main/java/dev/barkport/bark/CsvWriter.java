package dev.barkport.bark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.FileIo;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Workers;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a table as CSV in UTF-8, formatting batches of rows on all threads. */
final class CsvWriter {
    private static final int TYPICAL_CELL_BYTES = 14;

    private final Table table;
    private final List<CsvColumn> columns;
    private final TextNotation.Style style;
    private final String place;

    /** For each field, what its cells have looked like. */
    private final int[] kinds;

    private long position;

    private CsvWriter(Table table, TextNotation.Style style, String place) {
        this.table = table;
        this.columns = CsvColumn.of(table);
        this.style = style;
        this.place = place;
        this.kinds = new int[CsvColumn.fieldNames(columns).size()];
    }

    /** Writes a table whose columns are named {@link #forHeader}, guarding formulas if asked. */
    static CsvWriter write(Table table, Path file, boolean guard, String place, Workers workers) throws IOException {
        CsvWriter writer = new CsvWriter(table, new TextNotation.Style(guard, false), place);
        writer.write(file, workers);
        if (writer.saw(Kinds.NOT_UTF_8 | Kinds.NUL)) {
            // This is too rare to be worth a pass over every table beforehand.
            Files.delete(file);
            writer = new CsvWriter(table, new TextNotation.Style(guard, true), place);
            writer.write(file, workers);
        }
        return writer;
    }

    /** The table with each column named so that its fields are distinct, harmless, and read back as written. */
    static Table forHeader(Table table) {
        Set<String> taken = new HashSet<>();
        for (Column column : table.columns()) {
            if (isKept(column)) {
                taken.add(column.name());
            }
        }
        List<Column> renamed = new ArrayList<>();
        for (Column column : table.columns()) {
            String name = isKept(column) ? column.name() : claim(harmless(column.name()), column.type(), taken);
            renamed.add(new Column(name, column.type(), column.units(), column.scale(), column.attributes()));
        }
        return table.withColumns(renamed);
    }

    private static boolean isKept(Column column) {
        return harmless(column.name()).equals(column.name())
                && CsvColumn.of(column.name(), column.type())
                        .fields()
                        .get(0)
                        .name()
                        .equals(column.name());
    }

    private static String claim(String wanted, DataType type, Set<String> taken) {
        for (int n = 1; ; n++) {
            String name = n == 1 ? wanted : wanted + "~" + n;
            List<String> fields = CsvColumn.fieldNames(List.of(CsvColumn.of(name, type)));
            if (!taken.contains(name) && fields.stream().noneMatch(taken::contains)) {
                taken.add(name);
                taken.addAll(fields);
                return name;
            }
        }
    }

    private static String harmless(String name) {
        String text = CsvHeader.stripped(new String(name.replace('\0', '_').getBytes(UTF_8), UTF_8));
        if (text.isEmpty() || text.equals(CsvHeader.PANDAS_INDEX)) {
            return "value";
        }
        byte[] bytes = text.getBytes(UTF_8);
        return bytes[0] != '\''
                        && Kinds.any(new Cell().point(bytes, 0, bytes.length).kinds(), Kinds.FORMULA)
                ? "'" + text
                : text;
    }

    private void write(Path path, Workers workers) throws IOException {
        try (FileChannel file = FileIo.create(path)) {
            append(file, header(columns, place));
            int step = table.batchRows();
            workers.inOrder((table.length() + step - 1) / step, batch -> {
                int rows = (int) Math.min(step, table.length() - batch * step);
                int[] seen = new int[kinds.length];
                ByteSink text = format(table.read(batch * step, rows), rows, seen);
                return () -> {
                    Arrays.setAll(kinds, field -> kinds[field] | seen[field]);
                    append(file, text);
                };
            });
        }
    }

    private void append(FileChannel file, ByteSink text) throws IOException {
        FileIo.write(file, position, text.content());
        position += text.size();
    }

    /** The first line, unless it is past the limit. */
    static ByteSink header(List<CsvColumn> columns, String place) throws BarkportException {
        ByteSink text = new ByteSink(64);
        for (String name : CsvColumn.fieldNames(columns)) {
            text.addAscii(text.size() == 0 ? "" : ",");
            byte[] bytes = name.getBytes(UTF_8);
            TextNotation.addQuoted(bytes, bytes.length, false, text);
        }
        text.add('\n');
        if (text.size() >= Limits.HEADER_BYTES) {
            throw Limits.exceeded(place, "the header of this table", Limits.HEADER_BYTES, "bytes");
        }
        return text;
    }

    /** The values of one field in one batch; a size of 0 means the whole cell. */
    private record Part(Cells cells, ByteBuffer bytes, int offset, int size, Notation notation, String ifEmpty) {}

    private Part[] parts(List<Cells> batch) {
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            int offset = 0;
            for (CsvColumn.Field field : columns.get(i).fields()) {
                // An event needs its time, and a row of empty cells would be taken for a blank line.
                boolean needed =
                        field.name().equals(Events.START) || (parts.isEmpty() && table.indexOf(Events.START) < 0);
                String ifEmpty = !needed ? "" : field.type() instanceof DataType.Text ? "\"\"" : "nan";
                parts.add(new Part(
                        batch.get(i),
                        batch.get(i).bytes(),
                        offset,
                        field.type().size(),
                        Notation.of(field.type(), style),
                        ifEmpty));
                offset += field.type().size();
            }
        }
        return parts.toArray(Part[]::new);
    }

    private ByteSink format(List<Cells> batch, int rows, int[] seen) throws BarkportException {
        Part[] parts = parts(batch);
        ByteSink text = new ByteSink(rows * parts.length * TYPICAL_CELL_BYTES);
        for (int row = 0; row < rows; row++) {
            int start = text.size();
            formatRow(parts, row, text, seen);
            if (text.size() - start >= Limits.ROW_BYTES) {
                throw Limits.exceeded(place, "a row of this table", Limits.ROW_BYTES, "bytes");
            }
        }
        return text;
    }

    private static void formatRow(Part[] parts, int row, ByteSink text, int[] seen) {
        for (int i = 0; i < parts.length; i++) {
            Part part = parts[i];
            int before = text.size();
            int at = part.cells().offset(row);
            int size = part.size() > 0 ? part.size() : part.cells().offset(row + 1) - at;
            int kinds = part.notation().write(part.bytes(), at + part.offset(), size, text);
            if (text.size() == before) {
                text.addAscii(part.ifEmpty());
                kinds = part.ifEmpty().equals("nan") ? Kinds.NOT_FINITE : kinds;
            }
            seen[i] |= kinds;
            text.add(i == parts.length - 1 ? '\n' : ',');
        }
    }

    private boolean saw(int wanted) {
        return Arrays.stream(kinds).anyMatch(seen -> Kinds.any(seen, wanted));
    }

    boolean sawFormulas() {
        return saw(Kinds.FORMULA);
    }

    /** What a reader must be told. */
    TableLayout layout() {
        Map<String, DataType> types = new LinkedHashMap<>();
        int field = 0;
        for (int i = 0; i < columns.size(); i++) {
            CsvColumn column = columns.get(i);
            if (!column.type()
                    .equals(Kinds.infer(
                            kinds[field], column.name(), table.columns().get(i).units(), false))) {
                types.put(column.name(), column.type());
            }
            field += column.fields().size();
        }
        return new TableLayout(types, new TextNotation.Style(style.guarded() && sawFormulas(), style.escaped()));
    }
}
