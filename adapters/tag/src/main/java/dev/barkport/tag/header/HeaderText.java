package dev.barkport.tag.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.common.FileIo;
import dev.barkport.common.TextFiles;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds the JSON object that a file starts with, and the byte at which the buffers follow it. "Header" in the
 * specification shows one line; this also takes many, in any encoding that an editor may have given them.
 */
public final class HeaderText {
    /** Bounds the memory that a file without a closing brace can take. */
    public static final int MAX_BYTES = 4 << 20;

    /** Nearly every header ends well within this, so that detecting the format reads little. */
    private static final int FIRST_LOOK_BYTES = 64 << 10;

    /** A brace and the quote of a key, or a comment. */
    private static final Pattern OPENING = Pattern.compile("\\s*+(?:\\{\\s*+[\"'/]|//|/\\*)");

    private final byte[] bytes;

    /** One character per code unit, so that an index gives a byte offset. All of JSON's syntax is ASCII. */
    private final String codeUnits;

    private final int markBytes;
    private final int unitBytes;

    /** The index after the closing brace; negative if there is none. */
    private int end = -1;

    private HeaderText(byte[] bytes) {
        TextFiles.Encoding encoding = TextFiles.encoding(bytes);
        this.bytes = bytes;
        markBytes = encoding.markBytes();
        unitBytes = encoding.charset().encode("{").limit();
        codeUnits = unitBytes == 1
                ? new String(bytes, markBytes, bytes.length - markBytes, ISO_8859_1)
                : wideUnits(encoding.charset().name().endsWith("BE"));
    }

    /** Code units of 2 or 4 bytes. Those beyond one byte become 0xff, since they play no part in the syntax. */
    private String wideUnits(boolean bigEndian) {
        char[] chars = new char[(bytes.length - markBytes) / unitBytes];
        for (int i = 0; i < chars.length; i++) {
            int unit = 0;
            for (int k = 0; k < unitBytes; k++) {
                unit |= (bytes[markBytes + i * unitBytes + k] & 0xff) << (8 * (bigEndian ? unitBytes - 1 - k : k));
            }
            chars[i] = (char) (unit < 0 || unit > 0xff ? 0xff : unit);
        }
        return new String(chars);
    }

    /** Empty unless the file starts like a header. */
    public static Optional<HeaderText> find(Path path) throws IOException {
        HeaderText text = new HeaderText(FileIo.head(path, FIRST_LOOK_BYTES));
        if (!OPENING.matcher(text.codeUnits).lookingAt()) {
            return Optional.empty();
        }
        text.findEnd();
        // Read on if the header, or the blank space after it, may reach beyond the first look.
        if (text.bytes.length == FIRST_LOOK_BYTES
                && (text.end < 0 || text.byteOffset(text.end) > FIRST_LOOK_BYTES / 2)) {
            text = new HeaderText(FileIo.head(path, MAX_BYTES + FIRST_LOOK_BYTES));
            text.findEnd();
        }
        return text.mentions(TagHeader.BUFFERS) || text.mentions(TagHeader.METADATA)
                ? Optional.of(text)
                : Optional.empty();
    }

    private void findEnd() {
        int depth = 0;
        for (int i = 0; i < codeUnits.length() && end < 0; i = JsonSpelling.tokenEnd(codeUnits, i)) {
            if (codeUnits.charAt(i) == '{') {
                depth++;
            } else if (codeUnits.charAt(i) == '}' && --depth == 0) {
                end = i + 1;
            }
        }
    }

    /** Whether this word occurs in the header, which need not be valid JSON. */
    public boolean mentions(String key) {
        int at = codeUnits.indexOf(key);
        return at >= 0 && (end < 0 || at < end);
    }

    public boolean precedesData() {
        return end >= 0 && !codeUnits.substring(end).isBlank();
    }

    /** The text up to the closing brace. If there is none, it is as much as lets the parser name the fault. */
    String decode(Path path, Context context) throws BarkportException {
        int length = end < 0 ? textEnd() : end;
        if (byteOffset(length) > MAX_BYTES) {
            throw new BarkportException(
                    "limit",
                    path.toString(),
                    "its header does not end within the limit of " + MAX_BYTES + " bytes",
                    "check that it is a tag recording");
        }
        return TextFiles.decode(Arrays.copyOf(bytes, byteOffset(length)), path.toString(), context);
    }

    /** The index of the first control character, where binary data must have begun. */
    private int textEnd() {
        int i = 0;
        while (i < codeUnits.length() && (codeUnits.charAt(i) >= ' ' || isSpace(codeUnits.charAt(i)))) {
            i++;
        }
        return i;
    }

    /** The byte at which the buffers start: after the line's end, and after any blank space that is not an id. */
    long dataStart(TagHeader header) {
        int i = end < 0 ? Math.max(0, codeUnits.indexOf('\n')) : end;
        int lineEnd = i;
        while (lineEnd < codeUnits.length()
                && isSpace(codeUnits.charAt(lineEnd))
                && codeUnits.charAt(lineEnd) != '\n') {
            lineEnd++;
        }
        if (codeUnits.startsWith("\n", lineEnd)) {
            i = lineEnd + 1;
        }
        // The ids 9, 10, 13 and 32 look like blank space.
        while (i < codeUnits.length() && isSpace(codeUnits.charAt(i)) && !header.mayStartWith(codeUnits.charAt(i))) {
            i++;
        }
        return byteOffset(i);
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\r' || c == '\n';
    }

    private int byteOffset(int index) {
        return markBytes + index * unitBytes;
    }
}
