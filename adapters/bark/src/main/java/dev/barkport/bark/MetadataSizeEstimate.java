package dev.barkport.bark;

import dev.barkport.bark.csv.CsvColumn;
import dev.barkport.bark.spec.BarkLimits;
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
final class MetadataSizeEstimate {
    /** In values and characters. No indenting or escaping takes this much past a limit. */
    private static final int LARGE = 50_000;

    /** Typed values and hints add levels of their own, so values this deep are checked in full. */
    private static final int DEEP = BarkLimits.METADATA_DEPTH / 4;

    /** Stands for the keys around a member, a channel or a column. */
    private static final int KEY_OVERHEAD = 10;

    private MetadataSizeEstimate() {}

    static boolean mayReachLimit(Node node) {
        if (node instanceof Dataset dataset) {
            return sizeOf(dataset) > LARGE;
        }
        return node instanceof Container container && mayReachLimit(node.attributes(), container.members());
    }

    /** For a folder, whose hint may list its members and hold its links. */
    static boolean mayReachLimit(Attributes attributes, List<Node> members) {
        long size = sizeOf(attributes);
        for (Node member : members) {
            size += KEY_OVERHEAD + member.name().length();
            if (member instanceof Link link) {
                size += link.target().length() + link.file().length();
            }
        }
        return size > LARGE;
    }

    private static long sizeOf(Dataset dataset) {
        long size = sizeOf(dataset.attributes());
        if (dataset.content() instanceof Table table) {
            for (Column column : table.columns()) {
                long described = sizeOf(column.name() + column.units() + column.type(), column.attributes());
                size += CsvColumn.fieldCount(column.type()) * described;
            }
        } else if (dataset instanceof Sampled sampled) {
            long repeats = Math.max(
                    1,
                    sampled.samples().valuesPerFrame()
                            / Math.max(1, sampled.channels().size()));
            for (Channel channel : sampled.channels()) {
                size += repeats * sizeOf(channel.name() + channel.units(), channel.attributes());
            }
        }
        return size;
    }

    private static long sizeOf(String text, Attributes attributes) {
        return KEY_OVERHEAD + text.length() + sizeOf(attributes);
    }

    private static long sizeOf(Attributes attributes) {
        return sizeOf(attributes.values(), 0) + sizeOf(attributes.origins(), 0);
    }

    private static long sizeOf(Map<String, ? extends Value> entries, int depth) {
        long size = 1;
        for (Map.Entry<String, ? extends Value> entry : entries.entrySet()) {
            size += entry.getKey().length() + sizeOf(entry.getValue(), depth + 1);
        }
        return size;
    }

    private static long sizeOf(Value value, int depth) {
        if (depth > DEEP) {
            return LARGE;
        } else if (value instanceof Value.Bytes bytes) {
            return 1L + bytes.length();
        } else if (value instanceof Value.Typed typed) {
            return typed.type().toString().length() + sizeOf(typed.plain(), depth);
        } else if (value instanceof Value.Mapping mapping) {
            return sizeOf(mapping.entries(), depth);
        } else if (value instanceof Value.Sequence sequence) {
            return 1
                    + sequence.items().stream()
                            .mapToLong(item -> sizeOf(item, depth + 1))
                            .sum();
        }
        return value instanceof Value.Text text ? 1L + text.value().length() : 1;
    }
}
