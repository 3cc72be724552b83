package dev.barkport.bark.csv;

import dev.barkport.bark.cell.CellTraits;
import dev.barkport.bark.spec.BarkColumns;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.format.Context;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** Settles the type of each column of a scanned file, and refuses numbers that could be read in two ways. */
final class CsvColumnTypes {
    /** How much of a cell a message quotes. */
    private static final int QUOTED_CHARS = 40;

    private final CsvFile csv;
    private final CsvHeader header;
    private final CsvScan scan;
    private final boolean timed;
    private final Context context;

    /** The traits of all columns that hold nothing but numbers, the labels aside. */
    private final int numberTraits;

    private final boolean decimalComma;

    CsvColumnTypes(CsvFile csv, CsvHeader header, CsvScan scan, boolean timed, Context context) {
        this.csv = csv;
        this.header = header;
        this.scan = scan;
        this.timed = timed;
        this.context = context;
        int all = 0;
        int times = 0;
        for (int i = 0; i < header.names().size(); i++) {
            String name = header.names().get(i);
            if (!CellTraits.hasAny(scan.traits(i), CellTraits.TEXT) && !name.equals(BarkColumns.LABEL)) {
                all |= scan.traits(i);
                if (timed && name.equals(Events.START)) {
                    times = scan.traits(i);
                }
            }
        }
        // Times are surely numbers. Elsewhere a comma is a decimal mark only where it is not the delimiter too.
        decimalComma = CellTraits.hasAny(times, CellTraits.ANY_COMMA)
                || (header.dialect().delimiter() != ','
                        && CellTraits.hasAny(all, CellTraits.ANY_COMMA)
                        && !CellTraits.hasAny(all, CellTraits.POINT));
        numberTraits = all;
    }

    /** The type of the column at a place in the row. */
    DataType of(int cell, String name, String units, @Nullable DataType hinted) throws IOException {
        if (hinted instanceof DataType.Text fixed) {
            return widened(fixed, cell, name);
        }
        int traits = scan.traits(cell);
        DataType type = hinted != null ? hinted : TypeInference.infer(traits, name, units, decimalComma);
        boolean numeric = type instanceof ElementType && type != ElementType.BOOL;
        boolean time = timed && name.equals(Events.START);
        if (numeric) {
            checkMarks(cell, name, units);
        } else if (time) {
            long row = firstNonNumber(cell);
            throw csv.malformed(
                    row,
                    "'" + cellAt(row, cell)
                            + "' in column 'start' is not a number, or not one that shares a type with the others",
                    "write plain numbers such as 1234.5");
        } else if (hinted == null
                && TypeInference.isQuantity(name, units)
                && CellTraits.hasAny(traits, CellTraits.NUMBERS)) {
            long row = firstNonNumber(cell);
            context.warn(
                    "csv-not-a-number",
                    csv.place(row),
                    "because of '" + cellAt(row, cell) + "', column '" + name + "' is read as text");
        }
        if (time && CellTraits.hasAny(traits, CellTraits.EMPTY | CellTraits.MISSING_WORD)) {
            String place = csv.place(scan.firstRow(cell, CellTraits.EMPTY | CellTraits.MISSING_WORD));
            context.warn("csv-missing-time", place, "this event has no start, which is read as NaN");
            context.violation("csv-missing-time", place, "every event must have a start");
        }
        return type;
    }

    /** Once a label is longer than the hinted width, the column becomes text of any length. */
    private DataType widened(DataType.Text hinted, int cell, String name) {
        if (hinted.size() == 0 || scan.longest(cell) <= hinted.size()) {
            return hinted;
        }
        context.note(
                "csv-widened",
                csv.shown().toString(),
                "column '" + name + "' now holds text of more than " + hinted.size()
                        + " bytes, and becomes text of any length");
        return DataType.Text.VARIABLE;
    }

    private long firstNonNumber(int cell) {
        int words = scan.traits(cell) & (CellTraits.TEXT | CellTraits.BOOLEAN);
        return scan.firstRow(cell, words != 0 ? words : CellTraits.BEYOND_DOUBLE | CellTraits.ONLY_UINT64);
    }

    /** Refuses a column in which a point or comma could set off either decimals or thousands. */
    private void checkMarks(int cell, String name, String units) throws IOException {
        int traits = scan.traits(cell);
        int doubtful = 0;
        if (CellTraits.hasAny(traits, CellTraits.ANY_COMMA) && CellTraits.hasAny(traits, CellTraits.ANY_POINT)) {
            // The mark that appears later is the odd one out.
            doubtful = scan.firstRow(cell, CellTraits.ANY_COMMA) > scan.firstRow(cell, CellTraits.ANY_POINT)
                    ? CellTraits.ANY_COMMA
                    : CellTraits.ANY_POINT;
        } else if (units.equals(Timebase.SAMPLES)
                && !CellTraits.hasAny(traits, CellTraits.POINT | CellTraits.COMMA)
                && header.dialect().delimiter() != ',') {
            // Samples are counted in whole numbers, whatever mark the other columns have for decimals.
            doubtful = traits & (CellTraits.GROUPING_POINT | CellTraits.GROUPING_COMMA);
        } else if (CellTraits.hasAny(traits, CellTraits.GROUPING_COMMA)
                && !CellTraits.hasAny(traits, CellTraits.COMMA)) {
            boolean commasAreDecimal = CellTraits.hasAny(numberTraits, CellTraits.COMMA)
                    || header.dialect().delimiter() == ';';
            doubtful = commasAreDecimal && !CellTraits.hasAny(numberTraits, CellTraits.POINT)
                    ? 0
                    : CellTraits.GROUPING_COMMA;
        } else if (decimalComma && !CellTraits.hasAny(traits, CellTraits.POINT)) {
            doubtful = traits & CellTraits.GROUPING_POINT;
        }
        if (doubtful != 0) {
            long row = scan.firstRow(cell, doubtful);
            throw csv.malformed(
                    row,
                    "in '" + cellAt(row, cell) + "' in column '" + name
                            + "', the mark may set off decimals or thousands",
                    "write all numbers with a decimal point and nothing between thousands");
        }
    }

    /** The start of a cell's text, for a message. */
    private String cellAt(long position, int cell) throws IOException {
        try (FileChannel file = csv.open()) {
            byte[] bytes = csv.read(file, position, BarkLimits.HEADER_BYTES);
            CsvTokenizer row = new CsvTokenizer(bytes, 0, bytes.length, header.dialect());
            String content = row.next() ? row.cell(cell).toString() : "";
            return content.substring(0, Math.min(QUOTED_CHARS, content.length()))
                    .replaceAll("\\p{Cntrl}", " ");
        }
    }
}
