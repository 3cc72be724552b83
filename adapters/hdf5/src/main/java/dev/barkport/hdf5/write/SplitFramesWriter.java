package dev.barkport.hdf5.write;

import dev.barkport.format.Buffers;
import dev.barkport.format.Workers;
import dev.barkport.internal.memory.Transpose;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;

/**
 * Fills in the data of datasets that were cut from the same frames, such as the channels of a probe. Their places in the
 * file are set aside first. Then the frames are read once, and each block is spread over those places.
 */
final class SplitFramesWriter {
    /** What each dataset should get of a block, so that writing it takes few system calls. */
    private static final int RUN_BYTES = 128 << 10;

    private static final int MAX_BLOCK_BYTES = 16 << 20;

    /** Bounds the memory on a machine with many cores. */
    private static final long MAX_BYTES_IN_FLIGHT = 80L << 20;

    /** Runs that lie a power of two apart would compete for the same lines of the cache. */
    private static final int GAP_BYTES = 64;

    /** Beyond this many passes over the source, a scratch copy of it is cheaper. */
    private static final int MAX_PASSES = 4;

    /** A dataset, and the bytes that it takes from each frame. */
    private record Part(Hdf5DatasetWriter dataset, int start, int width) {}

    private final Samples whole;
    private final List<Part> parts = new ArrayList<>();

    SplitFramesWriter(Samples whole) {
        this.whole = whole;
    }

    void add(Hdf5DatasetWriter dataset, Samples samples) {
        int firstValue = samples.framePart().orElseThrow().firstValue();
        parts.add(new Part(dataset, firstValue * whole.type().size(), samples.frameBytes()));
    }

    /**
     * Takes the datasets over, unless they hold so little of the whole that its other parts may be elsewhere, and would
     * each cause another pass over it.
     */
    boolean claimDatasets() {
        if ((long) MAX_PASSES * partBytes() < whole.frameBytes()) {
            return false;
        }
        parts.forEach(part -> part.dataset.leaveGap());
        return true;
    }

    private int partBytes() {
        return parts.stream().mapToInt(Part::width).sum();
    }

    /** Writes into a file that is otherwise complete. */
    void write(FileChannel file, Workers workers) throws IOException {
        int partBytes = partBytes();
        long wanted = Math.min(MAX_BLOCK_BYTES, (long) RUN_BYTES * parts.size());
        // A power of two keeps the writes on page boundaries.
        int blockFrames = (int) Long.highestOneBit(Math.max(1, wanted / partBytes));
        long memory = (long) blockFrames * partBytes + (long) whole.blockFrames() * whole.frameBytes();
        int affordable = (int) Math.max(1, MAX_BYTES_IN_FLIGHT / memory);
        Workers threads = workers.threads() > affordable ? new Workers(affordable) : workers;
        threads.inOrder((whole.length() + blockFrames - 1) / blockFrames, block -> {
            long first = block * blockFrames;
            int frames = (int) Math.min(blockFrames, whole.length() - first);
            ByteBuffer runs = Buffers.take(frames * partBytes + parts.size() * GAP_BYTES);
            read(first, frames, runs);
            return () -> {
                writeRuns(file, first, frames, runs);
                Buffers.give(runs);
            };
        });
    }

    /** Gives each part a run of its own. The source is read in pieces that stay in the cache while they are turned. */
    private void read(long first, int frames, ByteBuffer runs) throws IOException {
        int step = Math.min(frames, whole.blockFrames());
        ByteBuffer piece = Buffers.take(step * whole.frameBytes());
        for (int done = 0; done < frames; done += step) {
            int count = Math.min(step, frames - done);
            whole.read(first + done, piece.clear().limit(count * whole.frameBytes()));
            int run = 0;
            for (int next = 0; next < parts.size(); ) {
                Part part = parts.get(next);
                int alike = countAlike(next);
                int stride = frames * part.width + GAP_BYTES;
                Transpose.copy(
                        piece,
                        part.start,
                        whole.frameBytes(),
                        runs,
                        run + done * part.width,
                        stride,
                        count,
                        alike,
                        part.width);
                run += alike * stride;
                next += alike;
            }
        }
        Buffers.give(piece);
    }

    /** How many parts from this one on have its width and follow each other in the frame. */
    private int countAlike(int from) {
        Part first = parts.get(from);
        int count = 1;
        while (from + count < parts.size()
                && parts.get(from + count).width == first.width
                && parts.get(from + count).start == first.start + count * first.width) {
            count++;
        }
        return count;
    }

    private void writeRuns(FileChannel file, long first, int frames, ByteBuffer runs) throws IOException {
        int run = 0;
        for (Part part : parts) {
            long address = part.dataset.dataAddress() + first * part.width;
            int bytes = frames * part.width;
            writeAt(file, address, runs.slice(run, bytes));
            if (first + frames == whole.length()) {
                writeAt(file, address + bytes, ByteBuffer.allocate(part.dataset.paddingBytes()));
            }
            run += bytes + GAP_BYTES;
        }
    }

    private static void writeAt(FileChannel file, long address, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, address + bytes.position());
        }
    }
}
