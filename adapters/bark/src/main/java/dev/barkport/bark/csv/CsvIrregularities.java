package dev.barkport.bark.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.bark.cell.CellTraits;
import dev.barkport.common.TextFiles;
import dev.barkport.format.Context;
import dev.barkport.model.Events;
import java.io.IOException;

/**
 * Tells the user of what is irregular in a CSV file that could be read nonetheless.
 *
 * @param timed whether the table is in an entry, where it should hold events
 */
record CsvIrregularities(CsvFile csv, CsvHeader header, boolean timed, Context context) {
    /** How much of a title a message quotes. */
    private static final int QUOTED_CHARS = 80;

    /** Rows above the header are left out. They are metadata, or data if they have a time. */
    void reportTitle(byte[] head) throws IOException {
        if (!header.titled()) {
            return;
        }
        int from = TextFiles.encoding(head).markBytes();
        int timeCell = Math.max(0, header.names().indexOf(Events.START));
        boolean data = false;
        for (CsvTokenizer row = new CsvTokenizer(head, from, header.start(), header.dialect()); row.next(); ) {
            data |= CellTraits.hasAny(row.cell(timeCell).scanNumber(), CellTraits.NUMBERS);
        }
        String title =
                new String(head, from, header.start() - from, UTF_8).strip().replaceAll("[\\s\\p{Cntrl}]+", " ");
        String place = csv.place(header.start());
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
        context.violation("csv-header", csv.shown() + ":1", "the first line must be the header");
    }

    void reportHeaderAndRows(CsvScan scan) throws IOException {
        String file = csv.shown().toString();
        if (scan.cutRow().isPresent()) {
            String place = csv.place(scan.cutRow().get());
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
                    csv.place(header.start()),
                    "the column of times must be named 'start', in lower case");
        }
        if (scan.firstShortRow().isPresent()) {
            String place = csv.place(scan.firstShortRow().get());
            context.warn(
                    "csv-short-row",
                    place,
                    "this row has fewer cells than the header; the last ones are taken as empty");
            context.violation("csv-short-row", place, "every row must have as many cells as the header");
        }
    }
}
