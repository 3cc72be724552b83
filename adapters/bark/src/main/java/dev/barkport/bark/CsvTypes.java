package dev.barkport.bark;

import dev.barkport.format.Context;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** Settles the type of each column of a surveyed file, and refuses numbers that could be read in two ways. */
final class CsvTypes {
    private final CsvText text;
    private final CsvHeader header;
    private final CsvSurvey survey;
    private final boolean timed;
    private final Context context;

    /** The kinds of all columns that hold nothing but numbers, the labels aside. */
    private final int numberKinds;

    private final boolean decimalComma;

    CsvTypes(CsvText text, CsvHeader header, CsvSurvey survey, boolean timed, Context context) {
        this.text = text;
        this.header = header;
        this.survey = survey;
        this.timed = timed;
        this.context = context;
        int all = 0;
        int times = 0;
        for (int i = 0; i < header.names().size(); i++) {
            String name = header.names().get(i);
            int kinds = Kinds.any(survey.kinds(i), Kinds.TEXT) || name.equals(TableKeys.LABEL) ? 0 : survey.kinds(i);
            all |= kinds;
            times |= timed && name.equals(Events.START) ? kinds : 0;
        }
        decimalComma = Kinds.any(times, Kinds.COMMAS)
                || (header.dialect().delimiter() != ','
                        && Kinds.any(all, Kinds.COMMAS)
                        && !Kinds.any(all, Kinds.POINT));
        numberKinds = all;
    }

    DataType of(int cell, String name, String units, @Nullable DataType hinted) throws IOException {
        if (hinted instanceof DataType.Text fixed) {
            return widened(fixed, cell, name);
        }
        int kinds = survey.kinds(cell);
        DataType type = hinted != null ? hinted : Kinds.infer(kinds, name, units, decimalComma);
        boolean numeric = type instanceof ElementType && type != ElementType.BOOL;
        boolean time = timed && name.equals(Events.START);
        if (numeric) {
            checkMarks(cell, name, units);
        } else if (time) {
            long row = firstNonNumber(cell);
            throw text.malformed(
                    row,
                    "'" + cellAt(row, cell)
                            + "' in column 'start' is not a number, or not one that shares a type with the others",
                    "write plain numbers such as 1234.5");
        } else if (hinted == null && Kinds.isQuantity(name, units) && Kinds.any(kinds, Kinds.NUMBERS)) {
            long row = firstNonNumber(cell);
            context.warn(
                    "csv-not-a-number",
                    text.place(row),
                    "because of '" + cellAt(row, cell) + "', column '" + name + "' is read as text");
        }
        if (time && Kinds.any(kinds, Kinds.EMPTY | Kinds.MISSING)) {
            String place = text.place(survey.firstRow(cell, Kinds.EMPTY | Kinds.MISSING));
            context.warn("csv-missing-time", place, "this event has no start, which is read as NaN");
            context.violation("csv-missing-time", place, "every event must have a start");
        }
        return type;
    }

    /** A label that outgrew its width frees the column of it. */
    private DataType widened(DataType.Text hinted, int cell, String name) {
        if (hinted.size() == 0 || survey.longest(cell) <= hinted.size()) {
            return hinted;
        }
        context.note(
                "csv-widened",
                text.shown().toString(),
                "column '" + name + "' now holds text of more than " + hinted.size()
                        + " bytes, and becomes text of any length");
        return DataType.Text.VARIABLE;
    }

    private long firstNonNumber(int cell) {
        int words = survey.kinds(cell) & (Kinds.TEXT | Kinds.BOOLEAN);
        return survey.firstRow(cell, words != 0 ? words : Kinds.WIDE | Kinds.UNSIGNED);
    }

    private void checkMarks(int cell, String name, String units) throws IOException {
        int kinds = survey.kinds(cell);
        int doubtful = 0;
        if (Kinds.any(kinds, Kinds.COMMAS) && Kinds.any(kinds, Kinds.POINTS)) {
            doubtful = survey.firstRow(cell, Kinds.COMMAS) > survey.firstRow(cell, Kinds.POINTS)
                    ? Kinds.COMMAS
                    : Kinds.POINTS;
        } else if (units.equals(Timebase.SAMPLES)
                && !Kinds.any(kinds, Kinds.POINT | Kinds.COMMA)
                && header.dialect().delimiter() != ',') {
            // Samples are counted in whole numbers, whatever mark the other columns have for decimals.
            doubtful = kinds & (Kinds.GROUPING_POINT | Kinds.GROUPING_COMMA);
        } else if (Kinds.any(kinds, Kinds.GROUPING_COMMA) && !Kinds.any(kinds, Kinds.COMMA)) {
            boolean shown =
                    Kinds.any(numberKinds, Kinds.COMMA) || header.dialect().delimiter() == ';';
            doubtful = shown && !Kinds.any(numberKinds, Kinds.POINT) ? 0 : Kinds.GROUPING_COMMA;
        } else if (decimalComma && !Kinds.any(kinds, Kinds.POINT)) {
            doubtful = kinds & Kinds.GROUPING_POINT;
        }
        if (doubtful != 0) {
            long row = survey.firstRow(cell, doubtful);
            throw text.malformed(
                    row,
                    "in '" + cellAt(row, cell) + "' in column '" + name
                            + "', the mark may set off decimals or thousands",
                    "write all numbers with a decimal point and nothing between thousands");
        }
    }

    /** The start of a cell's text, for a message. */
    private String cellAt(long position, int cell) throws IOException {
        try (FileChannel file = text.open()) {
            byte[] bytes = text.read(file, position, Limits.HEADER_BYTES);
            CsvRows row = new CsvRows(bytes, 0, bytes.length, header.dialect());
            String content = row.next() ? row.cell(cell).toString() : "";
            return content.substring(0, Math.min(40, content.length())).replaceAll("\\p{Cntrl}", " ");
        }
    }
}
