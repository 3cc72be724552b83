package dev.barkport.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Keeps the hint of a file's dataset in a {@code JUNK} chunk, the one kind that every reader passes over in silence. Its
 * layout says where in the recording the dataset belongs.
 */
final class WavHint {
    /** The entry's name, or null for a dataset at the root. */
    static final String ENTRY = "entry";

    /** In a folder, the stem of the file's name for as long as {@link #ENTRY} holds. */
    static final String FILE = "file";

    /** The file's place in its folder. */
    static final String INDEX = "index";

    /** The type of the samples before they were widened. */
    static final String TYPE = "type";

    /** Which of a file's times the hint was compared with. Release 1.0.0 read fewer, and did not write this key. */
    static final String TIMES = "times";

    static final Value ALL_TIMES = Value.of(2);

    /** Up to this size the root's hint goes into every file, so that it outlasts the deletion of any. */
    static final int SMALL_ROOT_HINT = 4096;

    static final String ENTRY_HINT = "entry_hint";
    static final String ROOT_HINT = "root_hint";

    private static final int MAX_BYTES = 16 << 20;
    private static final String PREFIX = Hint.NAME + "\n";

    private WavHint() {}

    static boolean isIn(Part part) {
        return part.id().equals(Riff.JUNK) && Riff.startsWith(part.bytes(), PREFIX);
    }

    static boolean isIn(Riff riff, Riff.Chunk chunk) throws IOException {
        return chunk.id().equals(Riff.JUNK) && Riff.startsWith(riff.read(chunk, PREFIX.length()), PREFIX);
    }

    static Hint read(Riff riff, Context context) throws IOException {
        for (Riff.Chunk chunk : riff.chunks()) {
            if (isIn(riff, chunk)) {
                Value stored = chunk.size() <= MAX_BYTES ? parse(riff.read(chunk, MAX_BYTES)) : Value.Null.INSTANCE;
                if (!Hint.isHint(stored)) {
                    Hint.stale(context, riff.place(chunk), "this file");
                }
                return Hint.decode(stored, riff.place(chunk), context);
            }
        }
        return Hint.NONE;
    }

    private static Value parse(ByteBuffer content) {
        try {
            return Json.parse(UTF_8.decode(content.position(PREFIX.length())).toString(), "");
        } catch (BarkportException damaged) {
            return Value.Null.INSTANCE;
        }
    }

    /** The chunk's content, which is padded with spaces so that it leaves the samples as well aligned as they were. */
    static ByteBuffer content(Hint hint, String place) throws BarkportException {
        String text = PREFIX + Json.write(hint.encode());
        if (text.length() > MAX_BYTES) {
            throw new BarkportException(
                    "hint-too-large",
                    place,
                    "its metadata takes " + text.length() + " bytes, and a WAV file is given at most " + MAX_BYTES,
                    "convert it to another format");
        }
        return ByteBuffer.wrap((text + " ".repeat(-text.length() & 7)).getBytes(US_ASCII));
    }
}
