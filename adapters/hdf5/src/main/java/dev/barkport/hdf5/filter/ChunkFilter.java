package dev.barkport.hdf5.filter;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.zip.DataFormatException;

/** One filter of a dataset's pipeline, with the parameters ("client data") that the file gives it. */
public final class ChunkFilter {
    public static final int DEFLATE = 1;
    public static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int LZF = 32000;
    private static final int LZ4 = 32004;
    private static final int BITSHUFFLE = 32008;

    /** The common filters that may be refused, by their registered ids. */
    private static final Map<Integer, String> NAMES = Map.ofEntries(
            Map.entry(4, "szip"),
            Map.entry(5, "nbit"),
            Map.entry(6, "scaleoffset"),
            Map.entry(307, "bzip2"),
            Map.entry(32001, "blosc"),
            Map.entry(BITSHUFFLE, "bitshuffle with zstd"),
            Map.entry(32015, "zstd"));

    private final int id;
    private final int[] parameters;

    public ChunkFilter(int id, int[] parameters) {
        this.id = id;
        this.parameters = parameters.clone();
    }

    public boolean isSupported() {
        return switch (id) {
            case DEFLATE, SHUFFLE, FLETCHER32, LZF, LZ4 -> true;
            case BITSHUFFLE -> new BitshuffleDecoder(parameters).isSupported();
            default -> false;
        };
    }

    /** Whether this is {@link Fletcher32}, which is undone in place. */
    public boolean isChecksum() {
        return id == FLETCHER32;
    }

    /** Decodes all of one direct buffer into another, and returns the number of bytes. No position changes. */
    public int undo(ByteBuffer encoded, ByteBuffer output) throws DataFormatException {
        return switch (id) {
            case DEFLATE -> ZlibDecoder.inflate(encoded, output);
            // libhdf5 gives shuffle no width for variable-length elements, and then skips it in every chunk.
            case SHUFFLE -> ByteShuffle.undo(encoded, output, parameters.length == 0 ? 0 : parameters[0]);
            case LZF -> LzfDecoder.expand(encoded, output);
            case LZ4 -> Lz4Decoder.decode(encoded, output);
            case BITSHUFFLE -> new BitshuffleDecoder(parameters).decode(encoded, output);
            default -> throw new IllegalStateException("the filter " + this + " cannot be undone");
        };
    }

    @Override
    public String toString() {
        return NAMES.getOrDefault(id, "number " + id);
    }
}
