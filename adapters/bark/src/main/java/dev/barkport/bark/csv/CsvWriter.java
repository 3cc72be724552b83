package dev.barkport.bark.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.bark.cell.ByteSink;
import dev.barkport.bark.cell.CellNotation;
import dev.barkport.bark.cell.CellTraits;
import dev.barkport.bark.cell.TextEscaping;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.common.FileIo;
import dev.barkport.format.Workers;
import dev.barkport.model.Cells;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a table as CSV in UTF-8, formatting batches of rows on all threads. */
public final class CsvWriter {
    /** Sizes the buffer of a batch, which grows if this is too little. */
    private static final int TYPICAL_CELL_BYTES = 14;

    private final Table table;
    private final List<CsvColumn> columns;
    private final TextEscaping escaping;
    private final String place;

    /** For each field, what its cells have looked like. */
    private final int[] traits;

    private long position;

    private CsvWriter(Table table, TextEscaping escaping, String place) {
        this.table = table;
        this.columns = CsvColumn.of(table);
        this.escaping = escaping;
        this.place = place;
        this.traits = new int[CsvColumn.fieldNames(columns).size()];
    }

    /** Writes a table whose columns are named by {@link HeaderNames}, guarding formulas if asked. */
    public static CsvWriter write(Table table, Path file, boolean guard, String place, Workers workers)
            throws IOException {
        CsvWriter writer = new CsvWriter(table, new TextEscaping(guard, false), place);
        writer.write(file, workers);
        if (writer.saw(CellTraits.NOT_UTF_8 | CellTraits.NUL)) {
            // Such bytes need escaping. They are too rare to be worth a pass over every table beforehand.
            Files.delete(file);
            writer = new CsvWriter(table, new TextEscaping(guard, true), place);
            writer.write(file, workers);
        }
        return writer;
    }

    private void write(Path path, Workers workers) throws IOException {
        try (FileChannel file = FileIo.create(path)) {
            append(file, header(columns, place));
            int step = table.batchRows();
            workers.inOrder((table.length() + step - 1) / step, batch -> {
                int rows = (int) Math.min(step, table.length() - batch * step);
                int[] seen = new int[traits.length];
                ByteSink text = format(table.read(batch * step, rows), rows, seen);
                return () -> {
                    Arrays.setAll(traits, field -> traits[field] | seen[field]);
                    append(file, text);
                };
            });
        }
    }

    private void append(FileChannel file, ByteSink text) throws IOException {
        FileIo.write(file, position, text.content());
        position += text.size();
    }

    /** Refuses a table whose header would be past the limit. */
    public static void checkHeader(Table table, String place) throws IOException {
        header(CsvColumn.of(table), place);
    }

    private static ByteSink header(List<CsvColumn> columns, String place) throws IOException {
        ByteSink text = new ByteSink(0);
        CsvRowPrinter printer = new CsvRowPrinter(text);
        for (String name : CsvColumn.fieldNames(columns)) {
            byte[] bytes = name.getBytes(UTF_8);
            printer.textCell().add(bytes, 0, bytes.length);
            printer.printText(true);
        }
        printer.endRow();
        if (text.size() >= BarkLimits.HEADER_BYTES) {
            throw BarkLimits.exceeded(place, "the header of this table", BarkLimits.HEADER_BYTES, "bytes");
        }
        return text;
    }

    /**
     * The values of one field in one batch.
     *
     * @param offset where the field lies within a cell of its column
     * @param size its bytes; 0 if it is the whole of a cell of any length
     * @param required whether an empty value must be spelled out, as {@code nan} or {@code ""}
     */
    private record FieldValues(
            Cells cells,
            ByteBuffer bytes,
            int offset,
            int size,
            CellNotation notation,
            boolean text,
            boolean required) {}

    private FieldValues[] fields(List<Cells> batch) {
        List<FieldValues> fields = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            int offset = 0;
            for (CsvColumn.Field field : columns.get(i).fields()) {
                // An event needs its time, and a row of empty cells would be taken for a blank line.
                boolean required =
                        field.name().equals(Events.START) || (fields.isEmpty() && table.indexOf(Events.START) < 0);

                fields.add(new FieldValues(
                        batch.get(i),
                        batch.get(i).bytes(),
                        offset,
                        field.type().size(),
                        CellNotation.of(field.type(), escaping),
                        field.type() instanceof DataType.Text,
                        required));
                offset += field.type().size();
            }
        }
        return fields.toArray(FieldValues[]::new);
    }

    private ByteSink format(List<Cells> batch, int rows, int[] seen) throws IOException {
        FieldValues[] fields = fields(batch);
        ByteSink text = new ByteSink(rows * fields.length * TYPICAL_CELL_BYTES);
        CsvRowPrinter printer = new CsvRowPrinter(text);
        for (int row = 0; row < rows; row++) {
            int start = text.size();
            for (int i = 0; i < fields.length; i++) {
                seen[i] |= printCell(fields[i], row, printer);
            }
            printer.endRow();
            if (text.size() - start >= BarkLimits.ROW_BYTES) {
                throw BarkLimits.exceeded(place, "a row of this table", BarkLimits.ROW_BYTES, "bytes");
            }
        }
        return text;
    }

    /** Returns the {@link CellTraits} of what it printed. */
    private static int printCell(FieldValues field, int row, CsvRowPrinter printer) throws IOException {
        int at = field.cells().offset(row);
        int size = field.size() > 0 ? field.size() : field.cells().offset(row + 1) - at;
        ByteSink cell = field.text() ? printer.textCell() : printer.beginBareCell();
        int before = cell.size();
        int traits = field.notation().write(field.bytes(), at + field.offset(), size, cell);
        if (field.text()) {
            printer.printText(field.required());
        } else if (field.required() && cell.size() == before) {
            cell.addAscii("nan");
            return CellTraits.NOT_FINITE;
        }
        return traits;
    }

    private boolean saw(int wanted) {
        return Arrays.stream(traits).anyMatch(seen -> CellTraits.hasAny(seen, wanted));
    }

    public boolean sawFormulas() {
        return saw(CellTraits.FORMULA);
    }

    /** The types that a reader would not infer from the cells, and how the text was escaped. */
    public CsvLayoutHint layout() {
        Map<String, DataType> types = new LinkedHashMap<>();
        int field = 0;
        for (int i = 0; i < columns.size(); i++) {
            CsvColumn column = columns.get(i);
            DataType inferred = TypeInference.infer(
                    traits[field], column.name(), table.columns().get(i).units(), false);
            if (!column.type().equals(inferred)) {
                types.put(column.name(), column.type());
            }
            field += column.fields().size();
        }
        return new CsvLayoutHint(types, new TextEscaping(escaping.guarded() && sawFormulas(), escaping.escaped()));
    }
}
