package dev.barkport.wav.metadata;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Value;
import dev.barkport.wav.riff.Chunk;
import dev.barkport.wav.riff.ChunkLocation;
import dev.barkport.wav.riff.Riff;
import dev.barkport.wav.riff.RiffFile;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Keeps the hint of a file's dataset in a {@code JUNK} chunk, the one kind that every reader passes over in silence. */
public final class HintChunk {
    /** A hint is parsed in memory. */
    private static final int MAX_BYTES = 16 << 20;

    /** The size of the widest sample. A hint takes a multiple of it, so that the samples stay as well aligned as before. */
    private static final int ALIGNMENT = 8;

    private static final String PREFIX = Hint.NAME + "\n";

    private HintChunk() {}

    public static boolean matches(Chunk chunk) {
        return chunk.id().equals(Riff.JUNK) && Riff.startsWith(chunk.bytes(), PREFIX);
    }

    public static boolean matches(RiffFile riff, ChunkLocation chunk) throws IOException {
        return chunk.id().equals(Riff.JUNK) && Riff.startsWith(riff.read(chunk, PREFIX.length()), PREFIX);
    }

    /** The file's hint, which is empty if there is none, and also, with a warning, if it is damaged. */
    public static Hint read(RiffFile riff, Context context) throws IOException {
        for (ChunkLocation chunk : riff.chunks()) {
            if (matches(riff, chunk)) {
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

    public static Chunk of(Hint hint, String place) throws BarkportException {
        String text = PREFIX + Json.write(hint.encode());
        if (text.length() > MAX_BYTES) {
            throw new BarkportException(
                    "hint-too-large",
                    place,
                    "its metadata takes " + text.length() + " bytes, and a WAV file is given at most " + MAX_BYTES,
                    "convert it to another format");
        }
        String padding = " ".repeat(Math.floorMod(-text.length(), ALIGNMENT));
        return new Chunk(Riff.JUNK, ByteBuffer.wrap((text + padding).getBytes(US_ASCII)));
    }
}
