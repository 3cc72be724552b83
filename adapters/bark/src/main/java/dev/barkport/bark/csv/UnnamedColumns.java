package dev.barkport.bark.csv;

import dev.barkport.bark.cell.CellTraits;
import dev.barkport.bark.cell.TextEscaping;
import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides on the columns that a header leaves unnamed: those after a trailing comma, pandas' index, and real data. */
public record UnnamedColumns(CsvFile csv, CsvHeader header, CsvScan scan, Context context) {
    /** What the unnamed column at an index is called, unless another has that name. */
    public static String nameAt(int index) {
        return "column_" + (index + 1);
    }

    /** By name, the place in a row of each column that is kept. */
    Map<String, Integer> keptCells(CsvRowIndex index) throws IOException {
        Map<String, Integer> cells = new LinkedHashMap<>();
        List<String> names = header.names();
        Set<String> taken = new HashSet<>(names);
        for (int i = 0; i < names.size(); i++) {
            if (!names.get(i).isEmpty()) {
                cells.put(names.get(i), i);
            } else if (i == 0 && scan.traits(i) == CellTraits.INTEGER && countsRows(index)) {
                context.note(
                        "csv-index",
                        csv.shown().toString(),
                        "the unnamed first column is taken for row numbers and left out");
            } else if (CellTraits.hasAny(scan.traits(i), ~CellTraits.EMPTY)) {
                String name = nameAt(i);
                while (!taken.add(name)) {
                    name += "_";
                }
                String message = "a column has no name, and is called '" + name + "'";
                // pandas and R write their index so. Anywhere else, the header may have lost a name and be shifted.
                if (i == 0) {
                    context.note("csv-unnamed-column", csv.shown().toString(), message);
                } else {
                    context.warn("csv-unnamed-column", csv.shown().toString(), message);
                }
                cells.put(name, i);
            }
        }
        if (cells.isEmpty()) {
            throw csv.malformed(header.start(), "the header names no column", "give it a name such as 'start'");
        }
        return cells;
    }

    /** Whether the first column counts the rows, from 0 as pandas does or from 1 as R does. Other numbers may be data. */
    private boolean countsRows(CsvRowIndex index) throws IOException {
        Table numbers = index.table(
                List.of(Column.of("", ElementType.INT64, "")),
                List.of(new CsvRowIndex.ColumnSource(ElementType.INT64, List.of(ElementType.INT64), List.of(0))),
                TextEscaping.NONE);
        long origin = numbers.read(0, 1).get(0).getLong(0);
        if (origin > 1) {
            return false;
        }
        for (long first = 0; first < numbers.length(); first += numbers.batchRows()) {
            Cells batch = numbers.read(first, (int) Math.min(numbers.batchRows(), numbers.length() - first))
                    .get(0);
            for (int row = 0; row < batch.length(); row++) {
                if (batch.getLong(row) != origin + first + row) {
                    return false;
                }
            }
        }
        return true;
    }
}
