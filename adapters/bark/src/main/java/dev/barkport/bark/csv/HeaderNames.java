package dev.barkport.bark.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.bark.cell.CellScanner;
import dev.barkport.bark.cell.CellTraits;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Renames the columns whose names would not come back from a CSV header as they are. A hint restores them. */
public final class HeaderNames {
    private HeaderNames() {}

    /** The table with each column named so that its fields are distinct, harmless, and read back as written. */
    public static Table madeSafe(Table table) {
        Set<String> taken = new HashSet<>();
        for (Column column : table.columns()) {
            if (isKept(column)) {
                taken.add(column.name());
            }
        }
        List<Column> renamed = new ArrayList<>();
        for (Column column : table.columns()) {
            String name = isKept(column) ? column.name() : claim(harmless(column.name()), column.type(), taken);
            renamed.add(column.withName(name));
        }
        return table.withColumns(renamed);
    }

    /** Columns that stand in the header under their own name have the first claim to it. */
    private static boolean isKept(Column column) {
        return harmless(column.name()).equals(column.name())
                && !CsvColumn.of(column.name(), column.type()).isSpread();
    }

    /** Takes a name that is free, as are those of its fields. */
    private static String claim(String wanted, DataType type, Set<String> taken) {
        String name = UniqueNames.firstFree(
                wanted,
                "~",
                numbered -> !taken.contains(numbered) && Collections.disjoint(taken, fieldNames(numbered, type)));
        taken.add(name);
        taken.addAll(fieldNames(name, type));
        return name;
    }

    private static List<String> fieldNames(String name, DataType type) {
        return CsvColumn.fieldNames(List.of(CsvColumn.of(name, type)));
    }

    private static String harmless(String name) {
        // Encoding and decoding replaces lone surrogates.
        String text = CsvHeader.stripped(new String(name.replace('\0', '_').getBytes(UTF_8), UTF_8));
        if (text.isEmpty() || text.equals(CsvHeader.PANDAS_INDEX)) {
            return "value";
        }
        byte[] bytes = text.getBytes(UTF_8);
        boolean formula = CellTraits.hasAny(
                new CellScanner().pointAt(bytes, 0, bytes.length).traits(), CellTraits.FORMULA);
        return formula && bytes[0] != '\'' ? "'" + text : text;
    }
}
