package dev.barkport.wav.metadata;

import dev.barkport.model.Value;

/** The keys of the mapping by which the origin describes one chunk, without what its attributes hold. */
final class ChunkSpelling {
    /** The chunk's id. With no other key, the chunk is one that the writer generates. */
    static final String ID = "id";

    /** The name of the attribute that holds the content. */
    static final String ATTRIBUTE = "attribute";

    /** The number of null bytes after the content. */
    static final String ZEROS = "zeros";

    /** Of an INFO list, the spelling of its items. */
    static final String INFO = "info";

    /** Marks the {@code bext} chunk whose fields are attributes. */
    static final String FIELDS = "fields";

    /** The content itself, of a {@code fact} chunk that does not count the frames. */
    static final String BYTES = "bytes";

    private ChunkSpelling() {}

    static Value.Mapping of(String id) {
        return Value.Mapping.EMPTY.with(ID, Value.of(id));
    }

    static Value.Mapping of(String id, String attribute) {
        return of(id).with(ATTRIBUTE, Value.of(attribute));
    }
}
