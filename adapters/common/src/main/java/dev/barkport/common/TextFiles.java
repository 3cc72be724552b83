package dev.barkport.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HexFormat;

/** Decodes text as people save it: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or Windows-1252. */
public final class TextFiles {
    private TextFiles() {}

    /**
     * How a file starts.
     *
     * @param charset UTF-8 if nothing marks another one; that may still turn out to be wrong
     * @param markBytes the length of the byte-order mark
     */
    public record Encoding(Charset charset, int markBytes) {}

    /** Looks at the first four bytes, or as many as there are. */
    public static Encoding encoding(byte[] start) {
        String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (hex.startsWith("efbbbf")) {
            return new Encoding(UTF_8, 3);
        } else if (hex.equals("fffe0000") || hex.equals("0000feff")) {
            return new Encoding(Charset.forName(start[0] == 0 ? "UTF-32BE" : "UTF-32LE"), 4);
        } else if (hex.startsWith("fffe") || hex.startsWith("feff")) {
            return new Encoding(hex.startsWith("ff") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 2);
        } else if (start.length >= 4
                && (start[0] == 0) != (start[1] == 0)
                && (start[0] == 0 ? start[2] : start[3]) == 0) {
            // Without a mark, UTF-16 shows in that every other byte of ASCII text is zero.
            return new Encoding(start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, 0);
        }
        return new Encoding(UTF_8, 0);
    }

    /** Reads a whole file of at most {@code maxBytes}. */
    public static String read(Path file, int maxBytes, Context context) throws IOException {
        return decode(bytes(file, maxBytes), file.toString(), context);
    }

    /** Reads a whole file for a look where there is no context. Bytes that cannot be decoded are replaced. */
    public static String peek(Path file, int maxBytes) throws IOException {
        byte[] bytes = bytes(file, maxBytes);
        Encoding encoding = encoding(bytes);
        return new String(bytes, encoding.markBytes(), bytes.length - encoding.markBytes(), encoding.charset());
    }

    private static byte[] bytes(Path file, int maxBytes) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
            throw new BarkportException(
                    "not-a-file", file.toString(), "this is not a regular file", "put the text file in its place");
        } else if (attributes.size() > maxBytes) {
            throw new BarkportException(
                    "limit",
                    file.toString(),
                    "at " + attributes.size() + " bytes it is past the limit of " + maxBytes,
                    "check that it is the right file");
        }
        return Files.readAllBytes(file);
    }

    public static String decode(byte[] bytes, String place, Context context) throws BarkportException {
        Encoding encoding = encoding(bytes);
        ByteBuffer text = ByteBuffer.wrap(bytes).position(encoding.markBytes());
        try {
            return encoding.charset().newDecoder().decode(text).toString();
        } catch (CharacterCodingException malformed) {
            if (!encoding.equals(new Encoding(UTF_8, 0)) || holdsUtf8(bytes)) {
                throw new BarkportException(
                        "bad-encoding",
                        place + ", byte " + text.position(),
                        "this byte is not " + encoding.charset() + ", though other text in the file is",
                        "save it again as UTF-8",
                        malformed);
            }
            return new String(bytes, assumeLegacy(place, context));
        }
    }

    /** Whether some bytes spell a character beyond ASCII in UTF-8, which legacy text hardly ever does by chance. */
    private static boolean holdsUtf8(byte[] bytes) {
        return new String(bytes, UTF_8).chars().anyMatch(c -> c > 0x7f && c != 0xfffd);
    }

    /** The encoding to take for text that is not UTF-8, with a warning that it is assumed. */
    public static Charset assumeLegacy(String place, Context context) {
        context.warn(
                "assumed-encoding",
                place,
                "the text is not UTF-8 and is read as Windows-1252; if that is wrong, save it as UTF-8");
        return Charset.forName("windows-1252");
    }
}
