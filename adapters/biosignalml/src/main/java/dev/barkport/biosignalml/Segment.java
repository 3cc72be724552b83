package dev.barkport.biosignalml;

import dev.barkport.common.NumpyType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The blocks of a file that make one unbroken signal, and where each lies. It is read once all have been added. */
final class Segment {
    private static final int BIG_ENDIAN_VALUES = 1;
    private static final int BIG_ENDIAN_TIMES = 2;

    private final BlockFile file;
    private final String uri;
    private final Layout layout;
    private final double start;
    private long[] firstSamples = new long[1];
    private long[] positions = new long[1];
    private byte[] byteOrders = new byte[1];
    private int blocks;
    private long length;
    private long nextOffset = DataHeader.NO_OFFSET;

    Segment(BlockFile file, DataHeader first) {
        this.file = file;
        this.uri = first.uri();
        this.layout = first.layout().littleEndian();
        this.start = first.start();
    }

    String uri() {
        return uri;
    }

    Signal signal() {
        return Signal.of(layout, start, length, this::read);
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
        if (blocks == positions.length) {
            int capacity = blocks + blocks / 4 + 1;
            firstSamples = Arrays.copyOf(firstSamples, capacity);
            positions = Arrays.copyOf(positions, capacity);
            byteOrders = Arrays.copyOf(byteOrders, capacity);
        }
        NumpyType ctype = header.layout().ctype();
        firstSamples[blocks] = length;
        positions[blocks] = contentPosition;
        byteOrders[blocks++] = (byte) ((header.layout().dtype().bigEndian() ? BIG_ENDIAN_VALUES : 0)
                | (ctype != null && ctype.bigEndian() ? BIG_ENDIAN_TIMES : 0));
        length += header.count();
    }

    private void read(long first, ByteBuffer content) throws IOException {
        int found = Arrays.binarySearch(firstSamples, 0, blocks, first);
        int block = found >= 0 ? found : -found - 2;
        int wanted = layout.count(content);
        for (int done = 0; done < wanted; block++) {
            long size = (block + 1 < blocks ? firstSamples[block + 1] : length) - firstSamples[block];
            long skipped = first + done - firstSamples[block];
            int count = (int) Math.min(wanted - done, size - skipped);
            NumpyType ctype = layout.ctype();
            if (ctype != null) {
                long times = positions[block] + skipped * layout.timeBytes();
                read(times, layout.times(content, done, count), ctype, byteOrders[block] & BIG_ENDIAN_TIMES);
            }
            long values = positions[block] + size * layout.timeBytes() + skipped * layout.valueBytes();
            read(values, layout.values(content, done, count), layout.dtype(), byteOrders[block] & BIG_ENDIAN_VALUES);
            done += count;
        }
    }

    private void read(long position, ByteBuffer into, NumpyType type, int bigEndian) throws IOException {
        file.read(position, into);
        new NumpyType(type.type(), bigEndian != 0).swap(into);
    }
}
