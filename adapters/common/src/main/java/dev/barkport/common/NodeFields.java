package dev.barkport.common;

import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Everything about a node but its attributes, members and data, as named values; defaults are left out. */
final class NodeFields {
    /** A dataset with no frames could otherwise be given any number of channels. */
    private static final int MAX_CHANNELS = 1 << 20;

    private static final Value NO_TEXT = Value.of("");

    private NodeFields() {}

    static Map<String, Value> of(Node node) {
        Map<String, Value> fields = new LinkedHashMap<>();
        fields.put("name", Value.of(node.name()));
        if (node instanceof Entry entry) {
            fields.put("timestamp", Value.of(entry.timestamp().toString()));
            fields.put("uuid", Value.of(entry.uuid().toString()));
        } else if (node instanceof Sampled sampled) {
            fields.put("kind", Value.of("sampled"));
            fields.put("timebase", of(sampled.timebase()));
            putChannels(fields, "channel", sampled.channels());
        } else if (node instanceof Events events) {
            fields.put("kind", Value.of("events"));
            fields.put("timebase", of(events.timebase()));
        } else if (node instanceof Untimed untimed) {
            fields.put("kind", Value.of("untimed"));
            if (!untimed.shape().equals(Untimed.of("", untimed.content()).shape())) {
                fields.put("shape", Values.integers(untimed.shape()));
            }
        }
        if (node instanceof Dataset dataset && dataset.content() instanceof Samples samples) {
            fields.put("frame_shape", Values.integers(samples.frameShape()));
        } else if (node instanceof Dataset dataset && dataset.content() instanceof Table table) {
            putChannels(
                    fields,
                    "column",
                    table.columns().stream()
                            .map(column ->
                                    new Channel(column.name(), column.units(), column.scale(), column.attributes()))
                            .toList());
        }
        return fields;
    }

    private static Value of(Timebase timebase) {
        Value.Mapping value =
                timebase.rate() == null ? Value.Mapping.EMPTY : Value.Mapping.EMPTY.with("rate", timebase.rate());
        return timebase.offset() == null
                ? value
                : value.with("offset", timebase.offset()).with("offset_units", Value.of(timebase.offsetUnits()));
    }

    /** Channels and columns are described alike. */
    private static void putChannels(Map<String, Value> fields, String prefix, List<Channel> channels) {
        putEach(fields, prefix + "_names", channels, channel -> Value.of(channel.name()), NO_TEXT);
        putEach(fields, prefix + "_units", channels, channel -> Value.of(channel.units()), NO_TEXT);
        putEach(
                fields,
                prefix + "_scales",
                channels,
                channel -> channel.scale() == null ? Value.Null.INSTANCE : Value.of(channel.scale()),
                Value.Null.INSTANCE);
        putEach(
                fields,
                prefix + "_attributes",
                channels,
                channel -> Value.of(channel.attributes().values()),
                Value.Mapping.EMPTY);
        putEach(
                fields,
                prefix + "_origins",
                channels,
                channel -> Value.of(channel.attributes().origins()),
                Value.Mapping.EMPTY);
    }

    /** A list, or one value if it holds for all. */
    private static void putEach(
            Map<String, Value> fields,
            String key,
            List<Channel> channels,
            Function<Channel, Value> property,
            Value absent) {
        List<Value> values = new ArrayList<>();
        channels.forEach(channel -> values.add(property.apply(channel)));
        if (!values.isEmpty() && Collections.frequency(values, values.get(0)) < values.size()) {
            fields.put(key, Value.of(values));
        } else if (!values.isEmpty() && !values.get(0).equals(absent)) {
            fields.put(key, values.get(0));
        }
    }

    static Node withAttributes(Node node, Attributes attributes) {
        if (node instanceof Entry entry) {
            return entry.withAttributes(attributes);
        }
        return node instanceof Dataset dataset
                ? dataset.withAttributes(attributes)
                : new Group(node.name(), attributes, ((Group) node).members());
    }

    /**
     * The node that these fields describe, over the members or the data of {@code node}.
     *
     * @throws IllegalArgumentException if they do not fit it
     */
    static Node build(Node node, Map<String, Value> fields, Attributes attributes) {
        String name = text(fields.get("name"));
        if (node instanceof Entry entry) {
            return new Entry(
                    name,
                    timestamp(text(fields.get("timestamp"))),
                    UUID.fromString(text(fields.get("uuid"))),
                    attributes,
                    entry.members());
        } else if (node instanceof Group group) {
            return new Group(name, attributes, group.members());
        }
        Content content = content(((Dataset) node).content(), fields);
        String kind = text(fields.get("kind"));
        if (kind.equals("sampled") && content instanceof Samples samples) {
            return new Sampled(
                    name, samples, timebase(fields), channels(fields, "channel", samples.channelCount()), attributes);
        } else if (kind.equals("events") && content instanceof Table table) {
            return new Events(name, table, timebase(fields), attributes);
        } else if (kind.equals("untimed")) {
            List<Long> shape = fields.containsKey("shape")
                    ? Values.integers(fields.get("shape"))
                    : Untimed.of(name, content).shape();
            return new Untimed(name, content, shape, attributes);
        }
        throw new IllegalArgumentException("this data cannot be " + kind);
    }

    private static Content content(Content content, Map<String, Value> fields) {
        if (content instanceof Table table) {
            List<Channel> described = channels(fields, "column", table.columns().size());
            List<Column> columns = new ArrayList<>();
            for (Channel each : described) {
                columns.add(new Column(
                        each.name(),
                        table.columns().get(columns.size()).type(),
                        each.units(),
                        each.scale(),
                        each.attributes()));
            }
            return table.withColumns(columns);
        }
        return ((Samples) content)
                .reshape(Values.integers(fields.get("frame_shape")).stream()
                        .map(Math::toIntExact)
                        .toList());
    }

    private static Timestamp timestamp(String text) {
        if (text.endsWith("Z")) {
            return new Timestamp(Instant.parse(text), null);
        }
        OffsetDateTime time = OffsetDateTime.parse(text);
        return new Timestamp(time.toInstant(), time.getOffset());
    }

    private static Timebase timebase(Map<String, Value> fields) {
        Value.Mapping timebase = Values.mapping(fields.get("timebase"));
        return new Timebase(
                Values.number(timebase.get("rate")),
                Values.number(timebase.get("offset")),
                Values.text(timebase.get("offset_units"), ""));
    }

    private static List<Channel> channels(Map<String, Value> fields, String prefix, int count) {
        if (count > MAX_CHANNELS) {
            throw new IllegalArgumentException(count + " channels are too many");
        }
        List<Value> names = each(fields.get(prefix + "_names"), count);
        List<Value> units = each(fields.get(prefix + "_units"), count);
        List<Value> scales = each(fields.get(prefix + "_scales"), count);
        List<Value> values = each(fields.get(prefix + "_attributes"), count);
        List<Value> origins = each(fields.get(prefix + "_origins"), count);
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Attributes attributes = Attributes.of(Values.mapping(values.get(i)).entries());
            for (Map.Entry<String, Value> origin :
                    Values.mapping(origins.get(i)).entries().entrySet()) {
                attributes = attributes.withOrigin(origin.getKey(), Values.mapping(origin.getValue()));
            }
            Double scale = scales.get(i) instanceof Value.Numeric number ? Double.valueOf(number.doubleValue()) : null;
            channels.add(new Channel(Values.text(names.get(i), ""), Values.text(units.get(i), ""), scale, attributes));
        }
        return channels;
    }

    private static List<Value> each(@Nullable Value field, int count) {
        if (!(field instanceof Value.Sequence list)) {
            return Collections.nCopies(count, field == null ? Value.Null.INSTANCE : field);
        } else if (list.items().size() != count) {
            throw new IllegalArgumentException(list.items().size() + " values describe " + count + " channels");
        }
        return list.items();
    }

    private static String text(@Nullable Value field) {
        if (field instanceof Value.Text text) {
            return text.value();
        }
        throw new IllegalArgumentException(field + " is not text");
    }
}
