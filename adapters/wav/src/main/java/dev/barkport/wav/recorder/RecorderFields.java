package dev.barkport.wav.recorder;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.model.Attributes;
import dev.barkport.wav.metadata.ChunkAttributes;
import dev.barkport.wav.metadata.ChunkValue;
import dev.barkport.wav.riff.Riff;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Finds single facts in the chunks that recorders write, given the attributes that hold those chunks. */
public final class RecorderFields {
    /** A field of a wamd chunk begins with an id of 2 bytes and a size of 4. */
    private static final int WAMD_FIELD_HEADER_BYTES = 6;

    private static final int WAMD_TIMESTAMP = 0x05;
    private static final int WAMD_TIME_EXPANSION = 0x0f;

    private RecorderFields() {}

    /** An attribute with a character for each byte, so that a note in any encoding cannot hide the fields around it. */
    static String text(Attributes chunks, String attribute) {
        return new String(bytes(chunks, attribute), ISO_8859_1);
    }

    private static byte[] bytes(Attributes chunks, String attribute) {
        return ChunkValue.bytesOf(chunks.get(attribute)).orElse(new byte[0]);
    }

    /** The INFO comment, followed by any list whose items could not be told apart. */
    public static String comment(Attributes chunks) {
        return text(chunks, ChunkAttributes.INFO_PREFIX + "ICMT") + "\n"
                + text(chunks, ChunkAttributes.PREFIX + Riff.LIST);
    }

    /** The value of a line {@code key: value}, unless it is blank (GUANO specification, "Metadata Format"). */
    static Optional<String> guanoField(Attributes chunks, String key) {
        for (String line :
                text(chunks, ChunkAttributes.GUANO).replace('\0', '\n').lines().toList()) {
            int colon = line.indexOf(':');
            if (colon >= 0 && line.substring(0, colon).strip().equalsIgnoreCase(key)) {
                return Optional.of(line.substring(colon + 1).strip()).filter(value -> !value.isEmpty());
            }
        }
        return Optional.empty();
    }

    /** The text of an iXML element, which is empty if there is none. */
    static String ixmlElement(Attributes chunks, String name) {
        String xml = text(chunks, ChunkAttributes.PREFIX + "iXML");
        String opening = "<" + name + ">";
        int start = xml.indexOf(opening);
        int end = xml.indexOf("</" + name + ">", start);
        return start < 0 || end < 0
                ? ""
                : xml.substring(start + opening.length(), end).strip();
    }

    static Optional<String> wamdTimestamp(Attributes chunks) {
        return wamdField(chunks, WAMD_TIMESTAMP)
                .map(field -> Riff.text(field, field.limit()).replace('\0', ' '))
                .filter(text -> !text.isBlank());
    }

    static Optional<Long> wamdTimeExpansion(Attributes chunks) {
        return wamdField(chunks, WAMD_TIME_EXPANSION)
                .filter(field -> field.limit() == Character.BYTES)
                .map(field -> (long) field.getChar(0));
    }

    /** Wildlife Acoustics' recorders write a wamd chunk: fields one after another, with no padding. */
    private static Optional<ByteBuffer> wamdField(Attributes chunks, int wantedId) {
        ByteBuffer rest =
                ByteBuffer.wrap(bytes(chunks, ChunkAttributes.PREFIX + "wamd")).order(LITTLE_ENDIAN);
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
