package dev.barkport.hdf5.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.zip.DataFormatException;
import net.jpountz.lz4.LZ4Factory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Chunks are encoded here as the LZ4 and bitshuffle plugins describe them. */
class ChunkFilterTest {
    private static final int LZ4 = 32004;
    private static final int BITSHUFFLE = 32008;

    private static byte[] values(int bytes) {
        byte[] values = new byte[bytes];
        Random random = new Random(bytes);
        for (int i = 0; i < bytes; i++) {
            values[i] = (byte) (i < bytes / 2 ? i / 50 : random.nextInt());
        }
        return values;
    }

    private static byte[] undo(ChunkFilter filter, byte[] encoded, int size) throws DataFormatException {
        ByteBuffer output = ByteBuffer.allocate(size);
        assertThat(filter.undo(ByteBuffer.wrap(encoded), output)).isEqualTo(size);
        return output.array();
    }

    private static byte[] compress(byte[] block) {
        return LZ4Factory.safeInstance().fastCompressor().compress(block);
    }

    private static byte[] lz4(byte[] values, int blockBytes) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream chunk = new DataOutputStream(bytes);
        chunk.writeLong(values.length);
        chunk.writeInt(blockBytes);
        for (int at = 0; at < values.length; at += blockBytes) {
            byte[] block = Arrays.copyOfRange(values, at, Math.min(values.length, at + blockBytes));
            byte[] stored = compress(block).length < block.length ? compress(block) : block;
            chunk.writeInt(stored.length);
            chunk.write(stored);
        }
        return bytes.toByteArray();
    }

    private static byte[] bitshuffle(byte[] values, int width, int blockElements, boolean compressed)
            throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream chunk = new DataOutputStream(bytes);
        if (compressed) {
            chunk.writeLong(values.length);
            chunk.writeInt(blockElements * width);
        }
        int grouped = values.length / width / 8 * 8;
        BitSet bits = BitSet.valueOf(values);
        for (int first = 0; first < grouped; first += blockElements) {
            int count = Math.min(blockElements, grouped - first);
            BitSet planes = new BitSet();
            for (int bit = 0; bit < count * width * 8; bit++) {
                planes.set(bit, bits.get((first + bit % count) * width * 8 + bit / count));
            }
            byte[] block = Arrays.copyOf(planes.toByteArray(), count * width);
            if (compressed) {
                block = compress(block);
                chunk.writeInt(block.length);
            }
            chunk.write(block);
        }
        chunk.write(values, grouped * width, values.length - grouped * width);
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({"5, 1073741824", "4000, 1000", "4321, 1000"})
    void lz4BlocksMayBeCompressedStoredOrShort(int bytes, int blockBytes) throws Exception {
        byte[] values = values(bytes);

        assertThat(undo(new ChunkFilter(LZ4, new int[0]), lz4(values, blockBytes), bytes))
                .isEqualTo(values);
    }

    @ParameterizedTest
    @CsvSource({"5, 2, 64", "128, 2, 64", "131, 4, 64", "157, 2, 64", "100, 3, 1024", "5000, 2, 0"})
    void bitshuffleMayEndInAShortBlockAndLooseElements(int elements, int width, int stated) throws Exception {
        byte[] values = values(elements * width);
        int block = stated == 0 ? 8192 / width : stated;
        int[] plain = stated == 0 ? new int[] {0, 3, width} : new int[] {0, 3, width, stated, 0};

        assertThat(undo(new ChunkFilter(BITSHUFFLE, plain), bitshuffle(values, width, block, false), values.length))
                .isEqualTo(values);
        assertThat(undo(
                        new ChunkFilter(BITSHUFFLE, new int[] {0, 3, width, stated, 2}),
                        bitshuffle(values, width, block, true),
                        values.length))
                .isEqualTo(values);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 12})
    void aHugeStatedSizeIsDamage(int at) throws IOException {
        byte[] lz4 = lz4(values(400), 100);
        byte[] shuffled = bitshuffle(values(400), 2, 64, true);
        ByteBuffer.wrap(lz4).putInt(at, Integer.MAX_VALUE - 16);
        ByteBuffer.wrap(shuffled).putInt(at, Integer.MAX_VALUE - 16);

        assertThatThrownBy(() -> undo(new ChunkFilter(LZ4, new int[0]), lz4, 400))
                .hasMessage("is not valid LZ4 data");
        assertThatThrownBy(() -> undo(new ChunkFilter(BITSHUFFLE, new int[] {0, 3, 2, 64, 2}), shuffled, 400))
                .hasMessage("is not valid bitshuffle data");
    }

    @Test
    void bitshuffleWithZstdIsRefusedByName() {
        ChunkFilter filter = new ChunkFilter(BITSHUFFLE, new int[] {0, 4, 2, 0, 3, 5});

        assertThat(filter.isSupported()).isFalse();
        assertThat(filter).hasToString("bitshuffle with zstd");
    }
}
