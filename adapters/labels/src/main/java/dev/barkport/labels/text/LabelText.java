package dev.barkport.labels.text;

import dev.barkport.common.FileIo;
import dev.barkport.common.TextFiles;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.file.Path;

/** Decodes a label file, and words what is wrong with it. */
public final class LabelText {
    /** A file is read whole. This is over ten million labels. */
    private static final int MAX_BYTES = 512 << 20;

    /** Enough for a title and the header of a wide table, in UTF-16. */
    private static final int HEAD_BYTES = 8 << 10;

    private static final int MAX_QUOTED_CHARACTERS = 60;
    private static final String DOS_END_OF_FILE = "\u001a";

    private LabelText() {}

    public static String read(Path file, Context context) throws IOException {
        String text = TextFiles.read(file, MAX_BYTES, context);
        int zero = text.indexOf('\0');
        if (zero >= 0) {
            throw fault(
                    file + ":" + text.substring(0, zero + 1).lines().count(),
                    "this line holds a null byte, so the file is damaged or is no text",
                    "save the labels again as text");
        }
        return text.endsWith(DOS_END_OF_FILE) ? text.substring(0, text.length() - 1) : text;
    }

    /** The start of a file, decoded well enough to tell its format; empty for anything but a file. */
    public static String head(Path path) throws IOException {
        byte[] bytes = FileIo.head(path, HEAD_BYTES);
        TextFiles.Encoding encoding = TextFiles.encoding(bytes);
        return new String(bytes, encoding.markBytes(), bytes.length - encoding.markBytes(), encoding.charset());
    }

    public static BarkportException fault(String place, String problem, String remedy) {
        return new BarkportException("bad-labels", place, problem, remedy);
    }

    /** Text from a file, made fit for a message. */
    public static String quote(String text) {
        String start = text.length() > MAX_QUOTED_CHARACTERS ? text.substring(0, MAX_QUOTED_CHARACTERS) + "..." : text;
        return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
    }
}
