package dev.barkport.wav.metadata;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.barkport.wav.riff.Chunk;
import dev.barkport.wav.riff.Riff;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A {@code LIST} of type {@code INFO}, whose items are chunks of text (RIFF, chapter 2, "INFO List Chunk"). */
public final class InfoList {
    public static final String TYPE = "INFO";

    /** A longer list stays one attribute, so that a damaged file cannot give a dataset thousands. */
    static final int MAX_ITEMS = 256;

    private InfoList() {}

    static Chunk of(List<Chunk> items) {
        return new Chunk(Riff.LIST, Chunk.join(TYPE.getBytes(US_ASCII), items));
    }

    /** The items, if the chunk is such a list and they give just its bytes again. */
    static Optional<List<Chunk>> items(Chunk list) {
        if (!list.isList(TYPE)) {
            return Optional.empty();
        }
        List<Chunk> items = new ArrayList<>();
        ByteBuffer content = list.bytes();
        int at = TYPE.length();
        while (at + Riff.CHUNK_HEADER_BYTES <= list.size() && items.size() < MAX_ITEMS) {
            String id = Riff.text(content.slice(at, Riff.ID_BYTES), Riff.ID_BYTES);
            int size = content.getInt(at + Riff.ID_BYTES);
            at += Riff.CHUNK_HEADER_BYTES;
            if (!Riff.isId(id) || size < 0 || size > list.size() - at) {
                return Optional.empty();
            }
            items.add(new Chunk(id, content.slice(at, size)));
            at += size + size % 2;
        }
        return of(items).equals(list) ? Optional.of(items) : Optional.empty();
    }
}
