package dev.barkport.bark.yaml;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.bark.spec.PythonFloats;
import dev.barkport.common.Hint;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Writes YAML that means the same under versions 1.1 and 1.2: mappings as blocks, and lists on one line if they can. */
public final class YamlEmitter {
    /** A key without {@code ?} before it may have 1024 characters, by section 7.4.2 of YAML 1.2. */
    private static final int MAX_IMPLICIT_KEY_CHARS = 1000;

    /** A list goes on in a new line once it is this long. */
    private static final int LINE_CHARS = 100;

    private static final String PLAIN_PUNCTUATION = " _-./()+%~";

    private final StringBuilder out = new StringBuilder(256);
    private final boolean ascii;
    private final String place;
    private long weight;

    private YamlEmitter(boolean ascii, String place) {
        this.ascii = ascii;
        this.place = place;
    }

    /** The value that is read back where this one is written. */
    public static Value storable(Value value) {
        if (value instanceof Value.Typed typed) {
            return storable(typed.plain());
        } else if (value instanceof Value.Date date && !YamlScalars.isDate(date.text())) {
            return Value.of(date.text());
        } else if (value instanceof Value.Sequence sequence) {
            return Value.of(sequence.items().stream().map(YamlEmitter::storable).toList());
        } else if (value instanceof Value.Mapping mapping) {
            Map<String, Value> entries = new LinkedHashMap<>(mapping.entries());
            entries.replaceAll((key, item) -> storable(item));
            return new Value.Mapping(entries);
        }
        return value;
    }

    /** The text of a metadata file; {@code ascii} has all other characters escaped. */
    static String emit(BarkMetadata metadata, boolean ascii, String place) throws BarkportException {
        YamlEmitter emitter = new YamlEmitter(ascii, place);
        boolean sampled = metadata.values().containsKey(BarkKeys.DTYPE);
        Predicate<String> bare = metadata.bareKeys()::contains;
        for (Map.Entry<String, Value> entry : metadata.values().entrySet()) {
            Predicate<String> inner =
                    entry.getKey().equals(Hint.NAME) && Hint.isHint(entry.getValue()) ? key -> false : bare;
            // The library looks channels up by integer keys.
            boolean channels = sampled && entry.getKey().equals(BarkKeys.COLUMNS);
            emitter.key(entry.getKey(), bare, "\n");
            emitter.blockValue(entry.getValue(), 1, channels ? key -> true : inner, inner);
        }
        // PyYAML reads an empty file as None, and its users expect a dictionary.
        return metadata.values().isEmpty() ? "{}\n" : emitter.out.toString();
    }

    /** What follows a key's colon. The predicates say which keys are not text: its own, and those further in. */
    private void blockValue(Value value, int depth, Predicate<String> ownBare, Predicate<String> bare)
            throws BarkportException {
        if (!(value instanceof Value.Mapping mapping) || mapping.entries().isEmpty()) {
            out.append(' ');
            flow(value, depth, bare);
            out.append('\n');
            return;
        }
        count(1, depth);
        String indent = "  ".repeat(depth);
        out.append('\n');
        for (Map.Entry<String, Value> entry : mapping.entries().entrySet()) {
            out.append(indent);
            key(entry.getKey(), ownBare, "\n" + indent);
            blockValue(entry.getValue(), depth + 1, bare, bare);
        }
    }

    private void flow(Value value, int depth, Predicate<String> bare) throws BarkportException {
        count(1, depth);
        if (value instanceof Value.Sequence sequence) {
            flowSequence(sequence.items(), depth, bare);
        } else if (value instanceof Value.Mapping mapping) {
            out.append('{');
            String separator = "";
            for (Map.Entry<String, Value> entry : mapping.entries().entrySet()) {
                out.append(separator);
                key(entry.getKey(), bare, " ");
                out.append(' ');
                flow(entry.getValue(), depth + 1, bare);
                separator = ", ";
            }
            out.append('}');
        } else {
            scalar(value);
        }
    }

    private void flowSequence(List<Value> items, int depth, Predicate<String> bare) throws BarkportException {
        int lineStart = out.append('[').length();
        for (int i = 0; i < items.size(); i++) {
            if (out.length() - lineStart > LINE_CHARS) {
                lineStart = out.append(",\n").append("  ".repeat(depth)).length();
            } else if (i > 0) {
                out.append(", ");
            }
            flow(items.get(i), depth + 1, bare);
        }
        out.append(']');
    }

    private void key(String key, Predicate<String> bare, String beforeColon) throws BarkportException {
        count(1, 0);
        int start = out.length();
        if (!key.isEmpty() && bare.test(key) && !(YamlScalars.resolve(key) instanceof Value.Text)) {
            out.append(key);
        } else {
            text(key);
        }
        if (out.length() - start > MAX_IMPLICIT_KEY_CHARS) {
            out.insert(start, "? ").append(beforeColon);
        }
        out.append(':');
    }

    private void scalar(Value value) throws BarkportException {
        if (value instanceof Value.Text text) {
            text(text.value());
        } else if (value instanceof Value.Real real) {
            out.append(real(real.value()));
        } else if (value instanceof Value.Bytes bytes) {
            String base64 = Base64.getEncoder().encodeToString(bytes.toArray());
            count(BarkLimits.weight(base64) - 1, 0);
            out.append("!!binary '").append(base64).append('\'');
        } else {
            out.append(value);
        }
    }

    /** To YAML 1.1 a float has a point, and its exponent has a sign. */
    private static String real(double value) {
        if (Double.isNaN(value)) {
            return ".nan";
        } else if (Double.isInfinite(value)) {
            return value > 0 ? ".inf" : "-.inf";
        }
        String text = PythonFloats.fromJavaText(NumberOutput.toString(value, true));
        return text.contains(".") ? text : text.replace("e", ".0e");
    }

    private void text(String text) throws BarkportException {
        count(BarkLimits.weight(text) - 1, 0);
        if (isPlain(text)) {
            out.append(text);
        } else if (text.codePoints().allMatch(this::isPrintable)) {
            out.append('\'').append(text.replace("'", "''")).append('\'');
        } else {
            out.append('"');
            text.codePoints().forEach(this::escaped);
            out.append('"');
        }
    }

    /** Only what no reader can take for anything but text: words, numpy's type names and uuids. */
    private boolean isPlain(String text) {
        if (text.isEmpty() || text.endsWith(" ")) {
            return false;
        }
        int first = text.length() > 1 && text.charAt(0) == '<' ? 1 : 0;
        for (int i = first; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!(Character.isLetterOrDigit(c) || PLAIN_PUNCTUATION.indexOf(c) >= 0) || !isPrintable(c)) {
                return false;
            }
        }
        if (!Character.isLetter(text.charAt(first))) {
            return YamlScalars.isUuid(text);
        }
        // YAML 1.1 takes y and n for booleans, though PyYAML does not.
        return !text.equalsIgnoreCase("y")
                && !text.equalsIgnoreCase("n")
                && YamlScalars.resolve(text) instanceof Value.Text;
    }

    private boolean isPrintable(int c) {
        if (ascii || c < 0x80) {
            return c >= ' ' && c < 0x7f;
        }
        // Beside controls and surrogates, this leaves out what YAML 1.1 takes for line breaks, and the byte-order mark.
        return c > 0xa0 && c < 0xd800 && c != 0x2028 && c != 0x2029;
    }

    private void escaped(int c) {
        HexFormat hex = HexFormat.of().withUpperCase();
        int named = "\"\\\n\r\t".indexOf(c);
        if (named >= 0) {
            out.append('\\').append("\"\\nrt".charAt(named));
        } else if (isPrintable(c)) {
            out.appendCodePoint(c);
        } else if (c <= 0xff) {
            out.append("\\x").append(hex.toHexDigits((byte) c));
        } else if (c <= 0xffff) {
            out.append("\\u").append(hex.toHexDigits((char) c));
        } else {
            out.append("\\U").append(hex.toHexDigits(c));
        }
    }

    /** Refuses to write what the parser would refuse to read. */
    private void count(int values, int depth) throws BarkportException {
        weight += values;
        if (depth > BarkLimits.METADATA_DEPTH) {
            throw BarkLimits.exceeded(place, "the nesting of the metadata", BarkLimits.METADATA_DEPTH, "levels");
        } else if (weight >= BarkLimits.METADATA_VALUES) {
            throw BarkLimits.exceeded(place, "the metadata", BarkLimits.METADATA_VALUES, "values");
        }
    }
}
