package dev.barkport.nwb.hint;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.ColumnCoding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * How one column of a dataset is stored.
 *
 * @param column the source's, without its attributes, which the piece's hint restores
 * @param storedName the column of the NWB table
 * @param perSecond for times that are stored as seconds of the session, the source's steps per second; else 0
 * @param exactName the column that holds the times as the source stored them; empty if there is none
 */
public record HintedColumn(Column column, String storedName, ColumnCoding coding, double perSecond, String exactName) {
    private static final String COLUMNS = "columns";

    public HintedColumn {
        column = new Column(column.name(), column.type(), column.units(), column.scale(), Attributes.NONE);
    }

    public boolean isTime() {
        return perSecond > 0;
    }

    public static Hint addTo(Hint hint, List<HintedColumn> columns) {
        return hint.withLayout(
                COLUMNS, Value.of(columns.stream().map(HintedColumn::encode).toList()));
    }

    /** Throws {@link IllegalArgumentException} if the hint is damaged. */
    public static List<HintedColumn> in(Hint hint) {
        return Values.items(hint.layout().get(COLUMNS)).stream()
                .map(Values::mapping)
                .map(HintedColumn::decode)
                .toList();
    }

    private Value encode() {
        Map<String, Value> stored = new LinkedHashMap<>();
        stored.put("name", Value.of(column.name()));
        stored.put("type", Value.of(column.type().toString()));
        stored.put("stored", Value.of(storedName));
        if (!column.units().isEmpty()) {
            stored.put("units", Value.of(column.units()));
        }
        if (column.scale() != null) {
            stored.put("scale", Value.of(column.scale()));
        }
        if (coding != ColumnCoding.PLAIN) {
            stored.put("coding", Value.of(coding.name().toLowerCase(Locale.ROOT)));
        }
        if (isTime()) {
            stored.put("per_second", Value.of(perSecond));
        }
        if (!exactName.isEmpty()) {
            stored.put("exact", Value.of(exactName));
        }
        return Value.of(stored);
    }

    private static HintedColumn decode(Value.Mapping stored) {
        Column column = Column.of(
                        Values.text(stored.get("name"), ""),
                        DataType.parse(Values.text(stored.get("type"), "")),
                        Values.text(stored.get("units"), ""))
                .withScale(
                        stored.get("scale") instanceof Value.Numeric scale
                                ? Double.valueOf(scale.doubleValue())
                                : null);
        return new HintedColumn(
                column,
                Values.text(stored.get("stored"), ""),
                ColumnCoding.valueOf(Values.text(stored.get("coding"), "plain").toUpperCase(Locale.ROOT)),
                stored.get("per_second") instanceof Value.Numeric steps ? steps.doubleValue() : 0,
                Values.text(stored.get("exact"), ""));
    }
}
