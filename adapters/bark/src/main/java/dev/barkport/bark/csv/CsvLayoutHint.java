package dev.barkport.bark.csv;

import dev.barkport.bark.cell.TextEscaping;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a hint says of a CSV file.
 *
 * @param types by name, the type of each column that would otherwise be read as another
 */
public record CsvLayoutHint(Map<String, DataType> types, TextEscaping escaping) {
    private static final String TYPES = "column_types";
    private static final String GUARDED = "guarded";
    private static final String ESCAPED = "escaped";

    /** Reads the layout of a hint, and drops with a warning each type that is unknown or too large. */
    public static CsvLayoutHint of(Hint hint, String place, Context context) {
        Map<String, DataType> types = new LinkedHashMap<>();
        long fields = 0;
        long bytes = 0;
        for (Map.Entry<String, Value> entry :
                Values.mapping(hint.layout().get(TYPES)).entries().entrySet()) {
            DataType type = parse(Values.text(entry.getValue(), ""));
            if (type != null
                    && fields + CsvColumn.fieldCount(type) <= BarkLimits.COLUMNS
                    && bytes + type.size() <= BarkLimits.ROW_BYTES) {
                fields += CsvColumn.fieldCount(type);
                bytes += type.size();
                types.put(entry.getKey(), type);
            } else {
                Hint.stale(context, place, "the type of column '" + entry.getKey() + "'");
            }
        }
        Value yes = Value.of(true);
        return new CsvLayoutHint(
                types,
                new TextEscaping(
                        yes.equals(hint.layout().get(GUARDED)),
                        yes.equals(hint.layout().get(ESCAPED))));
    }

    /** Null for what is not the type of a column. */
    private static @Nullable DataType parse(String notation) {
        try {
            return Column.of("", DataType.parse(notation), "").type();
        } catch (IllegalArgumentException | ArithmeticException unknown) {
            return null;
        }
    }

    public Hint addTo(Hint hint) {
        Map<String, Value> notations = new LinkedHashMap<>();
        types.forEach((name, type) -> notations.put(name, Value.of(type.toString())));
        Hint result = types.isEmpty() ? hint : hint.withLayout(TYPES, Value.of(notations));
        if (escaping.guarded()) {
            result = result.withLayout(GUARDED, Value.of(true));
        }
        if (escaping.escaped()) {
            result = result.withLayout(ESCAPED, Value.of(true));
        }
        return result;
    }
}
