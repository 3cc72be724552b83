package dev.barkport.nwb.hint;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Content;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.ColumnCoding;
import java.util.List;

/** Links and datasets without values. NWB's tools stumble over empty objects, so the hint alone describes these. */
public final class ValuelessNodes {
    private static final String LINK = "link";
    private static final String TYPE = "type";
    private static final String SHAPE = "shape";

    private ValuelessNodes() {}

    public static Hint describe(Link link) {
        return Hint.NONE.withLayout(LINK, Values.texts(List.of(link.name(), link.target(), link.file())));
    }

    public static Hint describe(Dataset empty) {
        if (empty.content() instanceof Samples samples) {
            return Hint.between(Untimed.of("", samples), empty)
                    .withLayout(TYPE, Value.of(samples.type().toString()))
                    .withLayout(SHAPE, Values.integers(samples.shape()));
        }
        List<HintedColumn> columns = ((Table) empty.content())
                .columns().stream()
                        .map(column -> new HintedColumn(column, "", ColumnCoding.PLAIN, 0, ""))
                        .toList();
        return HintedColumn.addTo(Hint.between(Untimed.of("", table(columns)), empty), columns);
    }

    /** Throws {@link IllegalArgumentException} if the hint is damaged. */
    public static Node restore(Hint hint, String place, Context context) {
        List<String> link = Values.texts(hint.layout().get(LINK));
        if (link.size() == 3) {
            return new Link(link.get(0), link.get(1), link.get(2));
        }
        Content content = hint.layout().get(TYPE) == null ? table(HintedColumn.in(hint)) : samples(hint.layout());
        return hint.restore(Untimed.of("", content), place, context);
    }

    private static Table table(List<HintedColumn> columns) {
        return new Table(columns.stream().map(HintedColumn::column).toList(), 0, (first, rows) -> List.of());
    }

    private static Samples samples(Value.Mapping layout) {
        List<Long> shape = Values.integers(layout.get(SHAPE));
        if (!(DataType.parse(Values.text(layout.get(TYPE), "")) instanceof ElementType type)
                || !shape.contains(0L)
                || shape.stream().skip(1).anyMatch(extent -> extent < 0 || extent > Integer.MAX_VALUE)) {
            throw new IllegalArgumentException("this is no empty array");
        }
        return new Samples(
                type, shape.get(0), shape.stream().skip(1).map(Long::intValue).toList(), (first, into) -> {});
    }
}
