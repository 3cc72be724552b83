package dev.barkport.tag;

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

/** The JSON object that a file starts with, on one line or many, in any encoding that an editor may have given it. */
final class HeaderText {
    static final int MAX_BYTES = 4 << 20;

    private static final int FIRST_LOOK = 64 << 10;
    private static final Pattern OPENING = Pattern.compile("\\s*+(?:\\{\\s*+[\"'/]|//|/\\*)");

    private final byte[] bytes;

    /** One character per code unit, so that an index gives a byte offset. All of JSON's syntax is ASCII. */
    private final String units;

    private final int mark;
    private final int unitBytes;

    /** The index after the closing brace; negative if there is none. */
    private int end = -1;

    private HeaderText(byte[] bytes) {
        TextFiles.Encoding encoding = TextFiles.encoding(bytes);
        this.bytes = bytes;
        mark = encoding.markBytes();
        unitBytes = encoding.charset().encode("{").limit();
        units = unitBytes == 1
                ? new String(bytes, mark, bytes.length - mark, ISO_8859_1)
                : wideUnits(encoding.charset().name().endsWith("BE"));
    }

    private String wideUnits(boolean bigEndian) {
        char[] chars = new char[(bytes.length - mark) / unitBytes];
        for (int i = 0; i < chars.length; i++) {
            int unit = 0;
            for (int k = 0; k < unitBytes; k++) {
                unit |= (bytes[mark + i * unitBytes + k] & 0xff) << (8 * (bigEndian ? unitBytes - 1 - k : k));
            }
            chars[i] = (char) (unit < 0 || unit > 0xff ? 0xff : unit);
        }
        return new String(chars);
    }

    /** Empty unless the file starts like a header. */
    static Optional<HeaderText> find(Path path) throws IOException {
        HeaderText text = new HeaderText(FileIo.head(path, FIRST_LOOK));
        if (!OPENING.matcher(text.units).lookingAt()) {
            return Optional.empty();
        }
        text.findEnd();
        if (text.bytes.length == FIRST_LOOK && (text.end < 0 || text.offset(text.end) > FIRST_LOOK / 2)) {
            text = new HeaderText(FileIo.head(path, MAX_BYTES + FIRST_LOOK));
            text.findEnd();
        }
        return text.mentions("buffers") || text.mentions("metadata") ? Optional.of(text) : Optional.empty();
    }

    private void findEnd() {
        int depth = 0;
        for (int i = 0; i < units.length() && end < 0; i = JsonSpelling.tokenEnd(units, i)) {
            if (units.charAt(i) == '{') {
                depth++;
            } else if (units.charAt(i) == '}' && --depth == 0) {
                end = i + 1;
            }
        }
    }

    boolean mentions(String key) {
        int at = units.indexOf(key);
        return at >= 0 && (end < 0 || at < end);
    }

    boolean precedesData() {
        return end >= 0 && !units.substring(end).isBlank();
    }

    /** The text up to the closing brace. If there is none, it is as much as lets the parser name the fault. */
    String decode(Path path, Context context) throws BarkportException {
        int length = end < 0 ? textEnd() : end;
        if (offset(length) > MAX_BYTES) {
            throw new BarkportException(
                    "limit",
                    path.toString(),
                    "its header does not end within the limit of " + MAX_BYTES + " bytes",
                    "check that it is a tag recording");
        }
        return TextFiles.decode(Arrays.copyOf(bytes, offset(length)), path.toString(), context);
    }

    private int textEnd() {
        int i = 0;
        while (i < units.length() && (units.charAt(i) >= ' ' || isSpace(units.charAt(i)))) {
            i++;
        }
        return i;
    }

    /** The byte at which the buffers start: after the line's end, and after any blank space that is not an id. */
    long dataStart(Header header) {
        int i = end < 0 ? Math.max(0, units.indexOf('\n')) : end;
        int lineEnd = i;
        while (lineEnd < units.length() && isSpace(units.charAt(lineEnd)) && units.charAt(lineEnd) != '\n') {
            lineEnd++;
        }
        i = units.startsWith("\n", lineEnd) ? lineEnd + 1 : i;
        while (i < units.length() && isSpace(units.charAt(i)) && !header.mayStartWith(units.charAt(i))) {
            i++;
        }
        return offset(i);
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\r' || c == '\n';
    }

    private int offset(int index) {
        return mark + index * unitBytes;
    }
}
