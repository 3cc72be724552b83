package dev.barkport.bark;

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
record TableLayout(Map<String, DataType> types, TextNotation.Style style) {
    private static final String TYPES = "column_types";
    private static final String GUARDED = "guarded";
    private static final String ESCAPED = "escaped";

    static TableLayout of(Hint hint, String place, Context context) {
        Map<String, DataType> types = new LinkedHashMap<>();
        long fields = 0;
        long bytes = 0;
        for (Map.Entry<String, Value> entry :
                Values.mapping(hint.layout().get(TYPES)).entries().entrySet()) {
            DataType type = parse(Values.text(entry.getValue(), ""));
            if (type != null
                    && fields + CsvColumn.fieldCount(type) <= Limits.COLUMNS
                    && bytes + type.size() <= Limits.ROW_BYTES) {
                fields += CsvColumn.fieldCount(type);
                bytes += type.size();
                types.put(entry.getKey(), type);
            } else {
                Hint.stale(context, place, "the type of column '" + entry.getKey() + "'");
            }
        }
        Value yes = Value.of(true);
        return new TableLayout(
                types,
                new TextNotation.Style(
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

    Hint addTo(Hint hint) {
        Map<String, Value> notations = new LinkedHashMap<>();
        types.forEach((name, type) -> notations.put(name, Value.of(type.toString())));
        Hint typed = types.isEmpty() ? hint : hint.withLayout(TYPES, Value.of(notations));
        Hint guarded = style.guarded() ? typed.withLayout(GUARDED, Value.of(true)) : typed;
        return style.escaped() ? guarded.withLayout(ESCAPED, Value.of(true)) : guarded;
    }
}
