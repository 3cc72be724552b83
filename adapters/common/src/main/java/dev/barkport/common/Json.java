package dev.barkport.common;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON as Python reads and writes it, bare {@code NaN} included. Comments and trailing commas are read too. */
public final class Json {

    /** Far deeper than real metadata, and shallow enough for a recursive reader. */
    private static final int MAX_DEPTH = 200;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxNameLength(1 << 20)
                    .build())
            .build();

    private Json() {}

    /** Reads one value. The caller bounds the size of the text; {@code place} is the file or attribute it came from. */
    public static Value parse(String text, String place) throws BarkportException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            parser.nextToken();
            Value value = read(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more follows after its end");
            }
            return value;
        } catch (JsonProcessingException malformed) {
            JsonLocation location = malformed.getLocation();
            String reason = String.valueOf(malformed.getOriginalMessage())
                    .replaceAll("(?s) \\((start marker at|for \\w+ starting at) .*|, from `.*?`", "");
            throw new BarkportException(
                    "bad-json",
                    location == null ? place : place + ":" + location.getLineNr(),
                    "this is not valid JSON: " + reason,
                    "correct it in a text editor",
                    malformed);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static Value read(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == null) {
            throw new JsonParseException(parser, "it is empty");
        } else if (token == JsonToken.START_OBJECT) {
            Map<String, Value> entries = new LinkedHashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                Value value = read(parser);
                Value earlier = entries.put(key, value);
                if (earlier != null && !earlier.equals(value)) {
                    throw new JsonParseException(parser, "the key '" + key + "' is given twice, with different values");
                }
            }
            return Value.of(entries);
        } else if (token == JsonToken.START_ARRAY) {
            List<Value> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser));
            }
            return Value.of(items);
        }
        return switch (token) {
            case VALUE_STRING -> Value.of(parser.getText());
            case VALUE_NUMBER_INT -> new Value.Int(parser.getBigIntegerValue());
            case VALUE_NUMBER_FLOAT -> Value.of(parser.getDoubleValue());
            case VALUE_TRUE, VALUE_FALSE -> Value.of(token == JsonToken.VALUE_TRUE);
            default -> Value.Null.INSTANCE;
        };
    }

    /** One line of ASCII. */
    public static String write(Value value) {
        return write(value, null);
    }

    /** ASCII with one item on each line, indented by four spaces. */
    public static String writeIndented(Value value) {
        DefaultIndenter indenter = new DefaultIndenter("    ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        return write(
                value,
                new DefaultPrettyPrinter(separators)
                        .withObjectIndenter(indenter)
                        .withArrayIndenter(indenter));
    }

    /** What parsing gives for a value once it is written: binary types are gone, and dates and bytes are text. */
    public static Value asRead(Value value) {
        if (value instanceof Value.Sequence sequence) {
            return Value.of(sequence.items().stream().map(Json::asRead).toList());
        } else if (value instanceof Value.Mapping mapping) {
            Map<String, Value> entries = new LinkedHashMap<>(mapping.entries());
            entries.replaceAll((key, item) -> asRead(item));
            return Value.of(entries);
        } else if (value instanceof Value.Bytes bytes) {
            return Value.of(new String(bytes.toArray(), ISO_8859_1));
        } else if (value instanceof Value.Date date) {
            return Value.of(date.text());
        }
        return value instanceof Value.Typed typed ? asRead(typed.plain()) : value;
    }

    private static String write(Value value, @Nullable DefaultPrettyPrinter printer) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text).setPrettyPrinter(printer)) {
            emit(value, json);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private static void emit(Value value, JsonGenerator json) throws IOException {
        if (value instanceof Value.Mapping mapping) {
            json.writeStartObject();
            for (Map.Entry<String, Value> entry : mapping.entries().entrySet()) {
                json.writeFieldName(entry.getKey());
                emit(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof Value.Sequence sequence) {
            json.writeStartArray();
            for (Value item : sequence.items()) {
                emit(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Value.Text text) {
            json.writeString(text.value());
        } else if (value instanceof Value.Real real) {
            // Double.toString differs between Java versions; this does not.
            json.writeNumber(NumberOutput.toString(real.value(), true));
        } else if (value instanceof Value.Int || value instanceof Value.Bool || value instanceof Value.Null) {
            json.writeRawValue(value.toString());
        } else {
            emit(asRead(value), json);
        }
    }
}
