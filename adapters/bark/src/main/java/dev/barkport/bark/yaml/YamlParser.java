package dev.barkport.bark.yaml;

import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.bark.spec.WarningSink;
import dev.barkport.common.NumpyType;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds values from the events of a YAML parser. Tags only pick the kind of a value: no class is ever loaded for one. */
final class YamlParser {
    private static final String STANDARD_TAG = "tag:yaml.org,2002:";

    /** Nearly all metadata files are shorter than this, and share settings with a small buffer. */
    private static final int SHORT_TEXT_CHARS = 1 << 14;

    private static final LoadSettings SHORT_TEXT = settings(512);

    /** How often the buffer is refilled for a longer file. */
    private static final int REFILLS = 16;

    private final Parser events;
    private final String file;
    private final WarningSink warnings;
    private final Map<Anchor, Anchored> anchors = new HashMap<>();
    private final Set<String> bareKeys = new TreeSet<>();
    private final Set<String> bareColumnKeys = new HashSet<>();
    private long weight;
    private int deepest;

    /** What an alias stands for, and what it adds to the size and the depth of the document. */
    private record Anchored(Value value, long weight, int height) {}

    private YamlParser(String text, String file, WarningSink warnings) {
        // The scanner copies all it holds of a scalar at each refill, so long text needs a long buffer.
        LoadSettings settings = text.length() < SHORT_TEXT_CHARS ? SHORT_TEXT : settings(text.length() / REFILLS);
        this.events = new ParserImpl(settings, new StreamReader(settings, text));
        this.file = file;
        this.warnings = warnings;
    }

    private static LoadSettings settings(int bufferChars) {
        return LoadSettings.builder()
                .setBufferSize(bufferChars)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
    }

    static BarkMetadata parse(String text, String file, WarningSink warnings) throws BarkportException {
        try {
            return new YamlParser(text, file, warnings).document();
        } catch (MarkedYamlEngineException malformed) {
            throw malformed(place(file, malformed.getProblemMark()), malformed.getProblem());
        } catch (ReaderException unprintable) {
            long line = 1
                    + text.codePoints()
                            .takeWhile(StreamReader::isPrintable)
                            .filter(c -> c == '\n')
                            .count();
            throw malformed(file + ":" + line, "it holds the control character " + unprintable.getCodePoint());
        } catch (YamlEngineException | IllegalArgumentException malformed) {
            throw malformed(file, String.valueOf(malformed.getMessage()));
        }
    }

    private BarkMetadata document() throws BarkportException {
        Value.Mapping content = null;
        for (Event event = events.next(); event.getEventId() != Event.ID.StreamEnd; event = events.next()) {
            Value value = event instanceof NodeEvent start ? node(start, 0, false) : Value.Null.INSTANCE;
            if (value instanceof Value.Mapping mapping && content == null) {
                content = mapping;
            } else if (!(value instanceof Value.Null)) {
                throw malformed(
                        place(event),
                        content == null ? "it does not consist of 'key: value' lines" : "a second document begins");
            }
        }
        if (content == null) {
            return BarkMetadata.EMPTY;
        } else if (content.get(BarkKeys.DTYPE) == null) {
            // Only the channels of samples are always numbered; numbers as the column names of a table must be
            // remembered.
            bareKeys.addAll(bareColumnKeys);
        }
        return new BarkMetadata(content.entries(), bareKeys);
    }

    private Value node(NodeEvent event, int depth, boolean isColumns) throws BarkportException {
        if (event instanceof AliasEvent alias) {
            Anchored target = anchors.get(alias.getAlias());
            if (target == null) {
                throw malformed(place(event), "the alias *" + alias.getAlias() + " has no finished anchor before it");
            }
            count(event, target.weight(), depth + target.height());
            return target.value();
        }
        long weightBefore = weight;
        int deepestBefore = deepest;
        deepest = depth;
        count(event, event instanceof ScalarEvent scalar ? BarkLimits.weight(scalar.getValue()) : 1, depth);
        Value value = event instanceof ScalarEvent scalar
                ? scalar(scalar)
                : collection((CollectionStartEvent) event, depth, isColumns);
        if (event.getAnchor().isPresent()) {
            anchors.put(event.getAnchor().get(), new Anchored(value, weight - weightBefore, deepest - depth));
        }
        deepest = Math.max(deepest, deepestBefore);
        return value;
    }

    private void count(Event event, long values, int depth) throws BarkportException {
        weight += values;
        deepest = Math.max(deepest, depth);
        if (depth > BarkLimits.METADATA_DEPTH) {
            throw BarkLimits.exceeded(place(event), "the nesting", BarkLimits.METADATA_DEPTH, "levels");
        } else if (weight > BarkLimits.METADATA_VALUES) {
            throw BarkLimits.exceeded(
                    place(event), "the metadata, with aliases expanded,", BarkLimits.METADATA_VALUES, "values");
        }
    }

    private Value scalar(ScalarEvent event) throws BarkportException {
        String text = event.getValue();
        if (event.getTag().isEmpty()) {
            return event.isPlain() ? YamlScalars.resolve(text) : Value.of(text);
        }
        String tag = event.getTag().get().replace(STANDARD_TAG, "").replace("python/", "");
        return switch (tag) {
            case "!", "str", "unicode" -> Value.of(text);
            case "binary", "bytes" -> binary(event);
            case "null", "none" -> Value.Null.INSTANCE;
            case "bool", "timestamp" -> YamlScalars.resolve(text);
            case "int", "long" -> YamlScalars.asNumber(YamlScalars.resolve(text));
            case "float" -> {
                Value value = YamlScalars.asNumber(YamlScalars.resolve(text));
                yield value instanceof Value.Numeric number ? Value.of(number.doubleValue()) : value;
            }
            default -> untagged(event, tag, Value.of(text.isEmpty() ? tag : text));
        };
    }

    private Value binary(ScalarEvent event) throws BarkportException {
        try {
            return new Value.Bytes(Base64.getMimeDecoder().decode(event.getValue()));
        } catch (IllegalArgumentException notBase64) {
            throw malformed(place(event), "this !!binary value is not base64");
        }
    }

    private Value collection(CollectionStartEvent start, int depth, boolean isColumns) throws BarkportException {
        Value value = start.getEventId() == Event.ID.MappingStart ? mapping(depth, isColumns) : sequence(depth);
        String tag = start.getTag().orElse("!").replace(STANDARD_TAG, "").replace("python/", "");
        if (tag.endsWith("multiarray.scalar")) {
            return numpyScalar(Values.items(value)).orElseGet(() -> untagged(start, tag, value));
        }
        return switch (tag) {
            case "!", "map", "seq", "tuple", "list", "dict", "object/apply:numpy.dtype" -> value;
            default -> untagged(start, tag, value);
        };
    }

    /** PyYAML's {@code dump} writes a numpy number as its type, with arguments and state, and its bytes. */
    private static Optional<Value> numpyScalar(List<Value> parts) {
        if (parts.size() != 2 || !(parts.get(1) instanceof Value.Bytes bytes)) {
            return Optional.empty();
        }
        List<String> arguments = Values.texts(Values.mapping(parts.get(0)).get("args"));
        boolean bigEndian =
                Values.texts(Values.mapping(parts.get(0)).get("state")).contains(">");
        return NumpyType.parse((bigEndian ? ">" : "") + (arguments.isEmpty() ? "" : arguments.get(0)))
                .filter(numpy -> numpy.type().size() == bytes.length())
                .map(numpy -> {
                    ByteBuffer cell = ByteBuffer.wrap(bytes.toArray());
                    numpy.swap(cell);
                    return numpy.type().decode(cell);
                });
    }

    private Value untagged(Event event, String tag, Value content) {
        warnings.warn(
                "yaml-tag", place(event), "the tag '" + tag + "' is dropped, and what it marks is kept as plain data");
        return content;
    }

    private Value sequence(int depth) throws BarkportException {
        List<Value> items = new ArrayList<>();
        while (events.next() instanceof NodeEvent item) {
            items.add(node(item, depth + 1, false));
        }
        return Value.of(items);
    }

    private Value mapping(int depth, boolean isColumns) throws BarkportException {
        Map<String, Value> entries = new LinkedHashMap<>();
        List<Value> merged = new ArrayList<>();
        while (events.next() instanceof NodeEvent keyEvent) {
            String key = key(keyEvent, depth + 1, isColumns ? bareColumnKeys : bareKeys);
            Value value = node((NodeEvent) events.next(), depth + 1, depth == 0 && key.equals(BarkKeys.COLUMNS));
            if (key.equals("<<") && keyEvent instanceof ScalarEvent scalar && scalar.isPlain()) {
                merged.addAll(value instanceof Value.Sequence list ? list.items() : List.of(value));
                continue;
            }
            // Keys recur in every entry, and stay in memory as the names of attributes.
            Value earlier = entries.put(key.intern(), value);
            if (earlier != null && !earlier.equals(value)) {
                throw malformed(place(keyEvent), "the key '" + key + "' is given twice, with different values");
            }
        }
        for (Value defaults : merged) {
            if (!(defaults instanceof Value.Mapping mapping)) {
                throw malformed(file, "what '<<' merges is not a mapping");
            }
            mapping.entries().forEach(entries::putIfAbsent);
        }
        return new Value.Mapping(entries);
    }

    private String key(NodeEvent event, int depth, Set<String> bare) throws BarkportException {
        Value key = node(event, depth, false);
        if (key instanceof Value.Text text) {
            return text.value();
        } else if (key instanceof Value.Sequence || key instanceof Value.Mapping) {
            throw malformed(place(event), "a key is itself a list or a mapping");
        }
        String text = event instanceof ScalarEvent scalar ? scalar.getValue() : key.toString();
        bare.add(text);
        return text;
    }

    private String place(Event event) {
        return place(file, event.getStartMark());
    }

    private static String place(String file, Optional<Mark> mark) {
        return mark.map(at -> file + ":" + (at.getLine() + 1)).orElse(file);
    }

    private static BarkportException malformed(String place, String cause) {
        return new BarkportException(
                "bad-yaml",
                place,
                "this cannot be read as YAML metadata: " + cause.replaceAll("\\s+", " "),
                "correct it in a text editor");
    }
}
