package dev.barkport.wav.riff;

/** Where a chunk lies in its file: its content begins at {@code start}, after its header. */
public record ChunkLocation(String id, long start, long size) {
    /** The position after the content, before any pad byte. */
    public long end() {
        return start + size;
    }
}
