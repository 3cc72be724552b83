package dev.barkport.wav.recorder;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.model.Attributes;
import dev.barkport.wav.metadata.ChunkAttributes;
import dev.barkport.wav.metadata.ChunkValue;
import dev.barkport.wav.riff.Riff;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds single facts in the chunks that recorders write, given the attributes that hold those chunks. */
public final class RecorderFields {
    /** A field of a wamd chunk begins with an id of 2 bytes and a size of 4. */
    private static final int WAMD_FIELD_HEADER_BYTES = 6;

    private static final int WAMD_TIMESTAMP = 0x05;
    private static final int WAMD_TIME_EXPANSION = 0x0f;

    private RecorderFields() {}

    /** An attribute with a character for each byte, so that a note in any encoding cannot hide the fields around it. */
    static String text(Attributes chunks, String attribute) {
        return new String(ChunkValue.bytesOf(chunks.get(attribute)).orElse(new byte[0]), ISO_8859_1);
    }

    /** The texts of all chunks of one kind: the attribute, and those that are numbered after it. */
    static Stream<String> texts(Attributes chunks, String attribute) {
        Stream<String> repeats = Stream.iterate(2, number -> number + 1)
                .map(number -> attribute + "_" + number)
                .takeWhile(chunks.values()::containsKey);
        return Stream.concat(Stream.of(attribute), repeats).map(name -> text(chunks, name));
    }

    /** The INFO comments, followed by any list whose items could not be told apart. */
    public static List<String> comments(Attributes chunks) {
        return Stream.concat(
                        texts(chunks, ChunkAttributes.INFO_PREFIX + "ICMT"),
                        texts(chunks, ChunkAttributes.PREFIX + Riff.LIST))
                .toList();
    }

    /** The values of all lines {@code key: value} that are not blank (GUANO specification, "Metadata Format"). */
    static Stream<String> guanoFields(Attributes chunks, String key) {
        return texts(chunks, ChunkAttributes.GUANO)
                .flatMap(text -> text.replace('\0', '\n').lines())
                .map(line -> line.split(":", 2))
                .filter(parts -> parts.length == 2 && parts[0].strip().equalsIgnoreCase(key))
                .map(parts -> parts[1].strip())
                .filter(value -> !value.isEmpty());
    }

    /** A field that is a plain decimal number, and not negative. */
    static Optional<BigDecimal> number(String field) {
        return field.matches("\\d{1,12}(\\.\\d{0,20})?") ? Optional.of(new BigDecimal(field)) : Optional.empty();
    }

    static Stream<String> ixmlTexts(Attributes chunks) {
        return texts(chunks, ChunkAttributes.PREFIX + "iXML");
    }

    /** The text of an iXML element, which is empty if there is none. */
    static String ixmlElement(String xml, String name) {
        String opening = "<" + name + ">";
        int start = xml.indexOf(opening);
        int end = xml.indexOf("</" + name + ">", start);
        return start < 0 || end < 0
                ? ""
                : xml.substring(start + opening.length(), end).strip();
    }

    static Stream<String> wamdTimestamps(Attributes chunks) {
        return wamdFields(chunks, WAMD_TIMESTAMP)
                .map(field -> Riff.text(field, field.limit()).replace('\0', ' '))
                .filter(text -> !text.isBlank());
    }

    static Stream<String> wamdTimeExpansions(Attributes chunks) {
        return wamdFields(chunks, WAMD_TIME_EXPANSION)
                .filter(field -> field.limit() == Character.BYTES)
                .map(field -> Integer.toString(field.getChar(0)));
    }

    private static Stream<ByteBuffer> wamdFields(Attributes chunks, int wantedId) {
        return texts(chunks, ChunkAttributes.PREFIX + "wamd").flatMap(wamd -> wamdField(wamd, wantedId).stream());
    }

    /** Wildlife Acoustics' recorders write a wamd chunk: fields one after another, with no padding. */
    private static Optional<ByteBuffer> wamdField(String wamd, int wantedId) {
        ByteBuffer rest = ByteBuffer.wrap(wamd.getBytes(ISO_8859_1)).order(LITTLE_ENDIAN);
        while (rest.remaining() >= WAMD_FIELD_HEADER_BYTES) {
            int id = rest.getChar();
            int size = rest.getInt();
            if (size < 0 || size > rest.remaining()) {
                break;
            } else if (id == wantedId) {
                return Optional.of(rest.slice(rest.position(), size).order(LITTLE_ENDIAN));
            }
            rest.position(rest.position() + size);
        }
        return Optional.empty();
    }
}
