package dev.barkport.hdf5.write.file;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.format.Buffers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import org.jspecify.annotations.Nullable;

/** The end of a growing file. It gathers small writes, and passes large ones straight on. */
public final class SequentialOutput implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 20;
    /** From this size on, a write of its own is cheaper than a copy into the buffer. */
    private static final int LARGE_BYTES = 128 << 10;

    private static final byte[] ZEROS = new byte[4096];

    private final @Nullable WritableByteChannel sink;
    private final ByteBuffer pooled = Buffers.take(BUFFER_BYTES);
    private final ByteBuffer pending = pooled.slice();
    private long flushed;

    public SequentialOutput(WritableByteChannel sink) {
        this(sink, 0);
    }

    private SequentialOutput(@Nullable WritableByteChannel sink, long position) {
        this.sink = sink;
        this.flushed = position;
    }

    /** Writes nothing, and arrives at the same addresses as an output that was flushed at this position. */
    public static SequentialOutput sizingFrom(long position) {
        return new SequentialOutput(null, position);
    }

    public boolean isSizingOnly() {
        return sink == null;
    }

    /** The address of the next byte. */
    public long position() {
        return flushed + pending.position();
    }

    /** Appends a structure, and returns its address. */
    public long write(StructureBuilder structure) throws IOException {
        long address = position();
        write(structure.buffer());
        return address;
    }

    public void write(ByteBuffer bytes) throws IOException {
        makeRoom(bytes.remaining());
        if (bytes.remaining() >= LARGE_BYTES) {
            drain(bytes);
        } else {
            pending.put(bytes);
        }
    }

    /** Stands in for a write of so many bytes, in a file that is only sized, or that gets them later. */
    public void skip(int count) throws IOException {
        makeRoom(count);
        if (count >= LARGE_BYTES) {
            flushed += count;
            if (sink != null) {
                ((FileChannel) sink).position(flushed);
            }
        } else {
            pending.position(pending.position() + count);
        }
    }

    public void zeros(long count) throws IOException {
        for (long left = count; left > 0; left -= ZEROS.length) {
            write(ByteBuffer.wrap(ZEROS, 0, (int) Math.min(left, ZEROS.length)));
        }
    }

    public void align(int boundary) throws IOException {
        zeros(Math.floorMod(-position(), boundary));
    }

    /** Appends up to 64 KiB of zeros, which may be overwritten through the result while they are {@link #isPending}. */
    public ByteBuffer reserve(int count) throws IOException {
        makeRoom(count);
        ByteBuffer region = pending.slice(pending.position(), count).order(LITTLE_ENDIAN);
        zeros(count);
        return region;
    }

    public boolean isPending(long address) {
        return address >= flushed;
    }

    public void flush() throws IOException {
        drain(pending.flip());
        pending.clear();
    }

    private void makeRoom(int count) throws IOException {
        if (count >= LARGE_BYTES || count > pending.remaining()) {
            flush();
        }
    }

    private void drain(ByteBuffer bytes) throws IOException {
        flushed += bytes.remaining();
        while (sink != null && bytes.hasRemaining()) {
            sink.write(bytes);
        }
    }

    /** Gives up the buffer without flushing it. */
    @Override
    public void close() {
        Buffers.give(pooled);
    }
}
