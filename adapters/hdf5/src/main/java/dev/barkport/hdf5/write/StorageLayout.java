package dev.barkport.hdf5.write;

/**
 * How a dataset lies in the file. A scalar is always contiguous.
 *
 * @param growable whether it is cut into chunks, so that its first axis can be extended later
 * @param gzipLevel 1 to 9, or 0 for no compression
 * @param tiled whether chunks are shaped for reading a stretch of some channels, and floats are shuffled as integers are
 * @param chunkFrames a chunk's extent on the first axis, or 0 to leave the shape to the writer
 * @param chunkChannels the most that a chunk spans of the second axis, or 0 along with {@code chunkFrames}
 */
public record StorageLayout(boolean growable, int gzipLevel, boolean tiled, int chunkFrames, int chunkChannels) {
    /** One run of bytes, which can be memory-mapped. Rows with variable-length cells are chunked all the same. */
    public static final StorageLayout CONTIGUOUS = new StorageLayout(false, 0, false, 0, 0);

    /** Small chunks of whole frames. */
    public static final StorageLayout GROWABLE = gzip(0);

    public StorageLayout {
        if (gzipLevel < 0 || gzipLevel > (growable ? 9 : 0)) {
            throw new IllegalArgumentException("this storage cannot have the gzip level " + gzipLevel);
        }
        boolean shaped = chunkFrames != 0 || chunkChannels != 0;
        if (shaped && (!growable || chunkFrames < 1 || chunkChannels < 1)) {
            throw new IllegalArgumentException(
                    "this storage cannot have chunks of " + chunkFrames + " x " + chunkChannels);
        }
    }

    /** Growable, with each chunk compressed. Integers are shuffled first. */
    public static StorageLayout gzip(int level) {
        return new StorageLayout(true, level, false, 0, 0);
    }

    /** Growable, in chunks of up to 1 MiB and 64 channels. Unless the level is 0, numbers are shuffled and compressed. */
    public static StorageLayout tiled(int gzipLevel) {
        return new StorageLayout(true, gzipLevel, true, 0, 0);
    }

    /** The same with chunks of this shape; further axes are never cut. All chunks of the same frames must fit in memory. */
    public StorageLayout withChunks(int frames, int channels) {
        return new StorageLayout(growable, gzipLevel, tiled, frames, channels);
    }
}
