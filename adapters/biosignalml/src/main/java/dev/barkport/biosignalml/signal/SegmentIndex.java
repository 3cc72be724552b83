package dev.barkport.biosignalml.signal;

import dev.barkport.biosignalml.block.BlockFile;
import dev.barkport.biosignalml.block.ContentLayout;
import dev.barkport.biosignalml.block.DataHeader;
import dev.barkport.common.NumpyType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Where the blocks of one segment lie in a file. It is read only once all of them have been added. */
final class SegmentIndex {
    // The bits of an item of byteOrders.
    private static final int BIG_ENDIAN_VALUES = 1;
    private static final int BIG_ENDIAN_TIMES = 2;

    private final BlockFile file;
    private final String uri;
    private final ContentLayout layout;
    private final double start;

    // One item for each block. These are arrays, as a file can have millions of blocks.
    private long[] firstSamples = new long[1];
    private long[] contentPositions = new long[1];
    private byte[] byteOrders = new byte[1];

    private int blockCount;
    private long length;
    private long nextOffset = DataHeader.NO_OFFSET;

    SegmentIndex(BlockFile file, DataHeader first) {
        this.file = file;
        this.uri = first.uri();
        this.layout = first.layout().littleEndian();
        this.start = first.start();
    }

    String uri() {
        return uri;
    }

    SignalSegment segment() {
        return SignalSegment.of(layout, start, length, this::read);
    }

    /** The offset that the next block should state, if the last one stated its own. */
    long nextOffset() {
        return nextOffset;
    }

    void add(DataHeader header, long contentPosition) {
        nextOffset = header.offset() == DataHeader.NO_OFFSET ? DataHeader.NO_OFFSET : header.offset() + header.count();
        if (header.count() == 0) {
            return;
        }
        if (blockCount == contentPositions.length) {
            int capacity = blockCount + blockCount / 4 + 1;
            firstSamples = Arrays.copyOf(firstSamples, capacity);
            contentPositions = Arrays.copyOf(contentPositions, capacity);
            byteOrders = Arrays.copyOf(byteOrders, capacity);
        }
        NumpyType ctype = header.layout().ctype();
        firstSamples[blockCount] = length;
        contentPositions[blockCount] = contentPosition;
        if (header.layout().dtype().bigEndian()) {
            byteOrders[blockCount] |= BIG_ENDIAN_VALUES;
        }
        if (ctype != null && ctype.bigEndian()) {
            byteOrders[blockCount] |= BIG_ENDIAN_TIMES;
        }
        blockCount++;
        length += header.count();
    }

    private void read(long first, ByteBuffer content) throws IOException {
        int found = Arrays.binarySearch(firstSamples, 0, blockCount, first);
        // If no block starts at that sample, it is in the one before the insertion point.
        int block = found >= 0 ? found : -found - 2;
        int wanted = layout.count(content);
        for (int done = 0; done < wanted; block++) {
            long samplesInBlock = (block + 1 < blockCount ? firstSamples[block + 1] : length) - firstSamples[block];
            long skipped = first + done - firstSamples[block];
            int count = (int) Math.min(wanted - done, samplesInBlock - skipped);
            NumpyType ctype = layout.ctype();
            if (ctype != null) {
                long times = contentPositions[block] + skipped * layout.timeBytes();
                readLittleEndian(
                        times, layout.times(content, done, count), ctype, (byteOrders[block] & BIG_ENDIAN_TIMES) != 0);
            }
            long values = contentPositions[block] + samplesInBlock * layout.timeBytes() + skipped * layout.valueBytes();
            readLittleEndian(
                    values,
                    layout.values(content, done, count),
                    layout.dtype(),
                    (byteOrders[block] & BIG_ENDIAN_VALUES) != 0);
            done += count;
        }
    }

    private void readLittleEndian(long position, ByteBuffer into, NumpyType type, boolean bigEndian)
            throws IOException {
        file.read(position, into);
        new NumpyType(type.type(), bigEndian).swap(into);
    }
}
