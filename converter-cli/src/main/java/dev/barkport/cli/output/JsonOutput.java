package dev.barkport.cli.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes one JSON object on one line. It is strict JSON: numbers that are not finite become text. */
public final class JsonOutput {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    private final JsonGenerator json;

    /** Writes the fields of an object. */
    @FunctionalInterface
    public interface Fields {
        void write(JsonOutput out) throws IOException;
    }

    /** Writes the fields of one object of a list. */
    @FunctionalInterface
    public interface Item<T> {
        void write(T item) throws IOException;
    }

    private JsonOutput(JsonGenerator json) {
        this.json = json;
    }

    public static void write(Writer target, Fields fields) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(target)) {
            json.writeStartObject();
            fields.write(new JsonOutput(json));
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    public JsonOutput text(String name, String text) throws IOException {
        json.writeStringField(name, text);
        return this;
    }

    public JsonOutput number(String name, long number) throws IOException {
        json.writeNumberField(name, number);
        return this;
    }

    public JsonOutput flag(String name, boolean flag) throws IOException {
        json.writeBooleanField(name, flag);
        return this;
    }

    public JsonOutput value(String name, @Nullable Value value) throws IOException {
        json.writeFieldName(name);
        emit(value == null ? Value.Null.INSTANCE : value.plain());
        return this;
    }

    JsonOutput attributes(Attributes attributes) throws IOException {
        return value("attributes", Value.of(attributes.values()));
    }

    public <T> JsonOutput objects(String name, List<T> items, Item<T> fields) throws IOException {
        json.writeArrayFieldStart(name);
        for (T item : items) {
            json.writeStartObject();
            fields.write(item);
            json.writeEndObject();
        }
        json.writeEndArray();
        return this;
    }

    public JsonOutput notices(List<Notice> notices) throws IOException {
        return objects(
                "notices",
                notices,
                notice -> text("level", notice.level().toString())
                        .text("code", notice.code())
                        .text("place", notice.place())
                        .text("message", notice.message())
                        .number("count", notice.count()));
    }

    /** An object with the number of files, their total size and their paths. */
    public JsonOutput files(String name, Map<Path, Long> sizes) throws IOException {
        json.writeObjectFieldStart(name);
        number("files", sizes.size())
                .number("bytes", Amounts.sum(sizes))
                .value(
                        "paths",
                        Value.of(sizes.keySet().stream()
                                .map(path -> Value.of(path.toString()))
                                .toList()));
        json.writeEndObject();
        return this;
    }

    public JsonOutput error(BarkportException error) throws IOException {
        return error(error.code(), error.place(), error.problem(), error.remedy());
    }

    public JsonOutput error(String code, String place, String problem, String remedy) throws IOException {
        json.writeObjectFieldStart("error");
        text("code", code).text("place", place).text("problem", problem).text("remedy", remedy);
        json.writeEndObject();
        return this;
    }

    private void emit(Value value) throws IOException {
        if (value instanceof Value.Mapping mapping) {
            json.writeStartObject();
            for (Map.Entry<String, Value> entry : mapping.entries().entrySet()) {
                value(entry.getKey(), entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof Value.Sequence sequence) {
            json.writeStartArray();
            for (Value item : sequence.items()) {
                emit(item);
            }
            json.writeEndArray();
        } else if (value instanceof Value.Real real) {
            json.writeNumber(real.value());
        } else if (value instanceof Value.Int || value instanceof Value.Bool || value instanceof Value.Null) {
            json.writeRawValue(value.toString());
        } else if (value instanceof Value.Bytes bytes) {
            json.writeString(new String(bytes.toArray(), ISO_8859_1));
        } else {
            json.writeString(value instanceof Value.Text text ? text.value() : value.toString());
        }
    }
}
