package dev.barkport.hdf5.filter;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A deflate block (RFC 1951) that looks for no repeats: its bytes get a Huffman code, or are stored if that is no
 * shorter. It is never the last of its stream, and begins and ends on a byte boundary. libdeflate has no such mode, and
 * zlib's takes several times as long.
 */
final class LiteralBlock {
    /** The most that a stored block holds. */
    static final int MAX_BYTES = 0xffff;

    private static final int END_OF_BLOCK = 256;
    private static final int SYMBOLS = 257;
    private static final int MAX_CODE_BITS = 15;
    private static final int STORED_HEADER_BYTES = 5;

    /** The lengths 0 to 15 are each spelled in four bits, and never abbreviated. */
    private static final int LENGTH_BITS = 4;

    /** The two distance codes that decoders expect, although none is used. */
    private static final int DISTANCE_CODES = 2;

    private static final int HEADER_BITS = 17 + 19 * 3 + LENGTH_BITS * (SYMBOLS + DISTANCE_CODES);

    private final ByteBuffer bytes;
    private final int[] lengths;
    private final int codedBytes;

    /** Plans the block for all of a buffer, which holds 1 to {@link #MAX_BYTES} bytes. */
    LiteralBlock(ByteBuffer bytes) {
        this.bytes = bytes;
        int[] counts = new int[SYMBOLS];
        for (int i = 0; i < bytes.limit(); i++) {
            counts[bytes.get(i) & 0xff]++;
        }
        counts[END_OF_BLOCK] = 1;
        lengths = codeLengths(counts);
        int bits = HEADER_BITS;
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            bits += counts[symbol] * lengths[symbol];
        }
        codedBytes = bits / Byte.SIZE + 1 + STORED_HEADER_BYTES;
    }

    /** The most that it takes in the stream. */
    int size() {
        return Math.min(codedBytes, STORED_HEADER_BYTES + bytes.limit());
    }

    double ratio() {
        return (double) size() / bytes.limit();
    }

    /** Appends it to a little-endian buffer that has eight bytes to spare. */
    void appendTo(ByteBuffer into) {
        BitOutput out = new BitOutput(into);
        if (size() < codedBytes) {
            out.beginStoredBlock(bytes.limit());
            into.put(bytes.duplicate());
            return;
        }
        // Not the last block, dynamic codes, 257 literal codes, the distance codes, and all 19 codes for lengths.
        out.put(0, 1).put(2, 2).put(0, 5).put(DISTANCE_CODES - 1, 5).put(19 - 4, 4);
        // The three abbreviations come first, and get no code.
        for (int code = 0; code < 19; code++) {
            out.put(code < 3 ? 0 : LENGTH_BITS, 3);
        }
        for (int symbol = 0; symbol < SYMBOLS + DISTANCE_CODES; symbol++) {
            out.put(reversed(symbol < SYMBOLS ? lengths[symbol] : 1, LENGTH_BITS), LENGTH_BITS);
        }
        int[] codes = codes();
        out.putCoded(bytes, codes, lengths);
        // An empty stored block leads back to a byte boundary.
        out.put(codes[END_OF_BLOCK], lengths[END_OF_BLOCK]).beginStoredBlock(0);
    }

    /** Huffman's, with the counts flattened for as long as a code is too long. */
    private static int[] codeLengths(int[] counts) {
        for (int shift = 0; ; shift++) {
            int[] lengths = huffmanDepths(counts, shift);
            if (Arrays.stream(lengths).allMatch(length -> length <= MAX_CODE_BITS)) {
                return lengths;
            }
        }
    }

    private static int[] huffmanDepths(int[] counts, int shift) {
        // The symbols in use by rising weight, each as weight * SYMBOLS + symbol.
        int[] leaves = IntStream.range(0, SYMBOLS)
                .filter(symbol -> counts[symbol] > 0)
                .map(symbol -> Math.max(1, counts[symbol] >> shift) * SYMBOLS + symbol)
                .sorted()
                .toArray();
        // Inner nodes follow the leaves. They too arise by rising weight, so the lightest node heads one of both runs.
        int[] weights = new int[2 * leaves.length - 1];
        int[] parents = new int[weights.length];
        for (int leaf = 0; leaf < leaves.length; leaf++) {
            weights[leaf] = leaves[leaf] / SYMBOLS;
        }
        int leaf = 0;
        int inner = leaves.length;
        for (int node = leaves.length; node < weights.length; node++) {
            for (int side = 0; side < 2; side++) {
                boolean takesLeaf = leaf < leaves.length && (inner == node || weights[leaf] <= weights[inner]);
                int child = takesLeaf ? leaf++ : inner++;
                weights[node] += weights[child];
                parents[child] = node;
            }
        }
        int[] depths = new int[weights.length];
        int[] lengths = new int[SYMBOLS];
        for (int node = weights.length - 2; node >= 0; node--) {
            depths[node] = depths[parents[node]] + 1;
            if (node < leaves.length) {
                lengths[leaves[node] % SYMBOLS] = depths[node];
            }
        }
        return lengths;
    }

    /** The canonical code (section 3.2.2): shorter codes come first, and equally long ones in the order of symbols. */
    private int[] codes() {
        int[] codes = new int[SYMBOLS];
        int next = 0;
        for (int length = 1; length <= MAX_CODE_BITS; length++, next <<= 1) {
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                if (lengths[symbol] == length) {
                    codes[symbol] = reversed(next++, length);
                }
            }
        }
        return codes;
    }

    /** Codes enter the stream with their highest bit first, and everything else with its lowest. */
    private static int reversed(int code, int bits) {
        return Integer.reverse(code) >>> (Integer.SIZE - bits);
    }

    /** Appends bits, lowest first. Fewer than eight are ever held back. */
    private static final class BitOutput {
        private final ByteBuffer into;
        private long held;
        private int heldBits;

        BitOutput(ByteBuffer into) {
            this.into = into;
        }

        BitOutput put(long value, int bits) {
            held |= value << heldBits;
            for (heldBits += bits; heldBits >= Byte.SIZE; heldBits -= Byte.SIZE, held >>>= Byte.SIZE) {
                into.put((byte) held);
            }
            return this;
        }

        /** Three codes at a time, which fit one long. */
        void putCoded(ByteBuffer bytes, int[] codes, int[] lengths) {
            long bits = held;
            int count = heldBits;
            int at = into.position();
            int i = 0;
            for (; i + 3 <= bytes.limit(); i += 3) {
                int a = bytes.get(i) & 0xff;
                int b = bytes.get(i + 1) & 0xff;
                int c = bytes.get(i + 2) & 0xff;
                bits |= (codes[a] | (codes[b] | (long) codes[c] << lengths[b]) << lengths[a]) << count;
                count += lengths[a] + lengths[b] + lengths[c];
                into.putLong(at, bits);
                at += count >> 3;
                bits >>>= count & ~7;
                count &= 7;
            }
            into.position(at);
            held = bits;
            heldBits = count;
            for (; i < bytes.limit(); i++) {
                put(codes[bytes.get(i) & 0xff], lengths[bytes.get(i) & 0xff]);
            }
        }

        void beginStoredBlock(int length) {
            put(0, 3).put(0, -heldBits & 7).put(length, Short.SIZE).put(~length & 0xffff, Short.SIZE);
        }
    }
}
