package dev.barkport.bark;

import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.util.List;
import java.util.Map;

/** Tells cheaply whose metadata may come near a limit, so that a plan need not compose that of every member. */
final class Bulk {
    /** In values and characters. No indenting or escaping takes this much past a limit. */
    private static final int LARGE = 50_000;

    private static final int DEEP = Limits.METADATA_DEPTH / 4;

    /** Stands for the keys around a member, a channel or a column. */
    private static final int KEYS = 10;

    private Bulk() {}

    static boolean isLarge(Node node) {
        if (node instanceof Dataset dataset) {
            return of(dataset) > LARGE;
        }
        return node instanceof Container container && isLarge(node.attributes(), container.members());
    }

    /** For a folder, whose hint may list its members and hold its links. */
    static boolean isLarge(Attributes attributes, List<Node> members) {
        long bulk = of(attributes);
        for (Node member : members) {
            bulk += KEYS + member.name().length();
            bulk += member instanceof Link link
                    ? link.target().length() + link.file().length()
                    : 0;
        }
        return bulk > LARGE;
    }

    private static long of(Dataset dataset) {
        long bulk = of(dataset.attributes());
        if (dataset.content() instanceof Table table) {
            for (Column column : table.columns()) {
                long described = of(column.name() + column.units() + column.type(), column.attributes());
                bulk += CsvColumn.fieldCount(column.type()) * described;
            }
        } else if (dataset instanceof Sampled sampled) {
            long repeats = Math.max(
                    1,
                    sampled.samples().valuesPerFrame()
                            / Math.max(1, sampled.channels().size()));
            for (Channel channel : sampled.channels()) {
                bulk += repeats * of(channel.name() + channel.units(), channel.attributes());
            }
        }
        return bulk;
    }

    private static long of(String text, Attributes attributes) {
        return KEYS + text.length() + of(attributes);
    }

    private static long of(Attributes attributes) {
        return of(attributes.values(), 0) + of(attributes.origins(), 0);
    }

    private static long of(Map<String, ? extends Value> entries, int depth) {
        long bulk = 1;
        for (Map.Entry<String, ? extends Value> entry : entries.entrySet()) {
            bulk += entry.getKey().length() + of(entry.getValue(), depth + 1);
        }
        return bulk;
    }

    private static long of(Value value, int depth) {
        if (depth > DEEP) {
            return LARGE;
        } else if (value instanceof Value.Bytes bytes) {
            return 1L + bytes.length();
        } else if (value instanceof Value.Typed typed) {
            return typed.type().toString().length() + of(typed.plain(), depth);
        } else if (value instanceof Value.Mapping mapping) {
            return of(mapping.entries(), depth);
        } else if (value instanceof Value.Sequence sequence) {
            return 1
                    + sequence.items().stream()
                            .mapToLong(item -> of(item, depth + 1))
                            .sum();
        }
        return value instanceof Value.Text text ? 1L + text.value().length() : 1;
    }
}
