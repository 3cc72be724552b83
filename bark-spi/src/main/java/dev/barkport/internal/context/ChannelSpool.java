package dev.barkport.internal.context;

import dev.barkport.format.Buffers;
import dev.barkport.internal.memory.Transpose;
import dev.barkport.model.Samples;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Splits frames into parts. With a few parts, each simply reads the source. With more, that would read the source once
 * per part, so each block is read once, on first use, and kept part by part in a scratch file. A consumer that
 * reads {@link Samples#framePart the whole} instead never causes that copy.
 */
final class ChannelSpool {

    /** Up to this many parts, reading the source once for each costs less than a scratch copy. */
    private static final int MAX_DIRECT_PARTS = 4;

    /** A source this small is cheap to read any number of times. */
    private static final int MAX_DIRECT_BYTES = 64 << 10;

    /** Blocks grow with the number of parts, between these two sizes. */
    private static final int MIN_BLOCK_BYTES = 1 << 20;

    private static final int MAX_BLOCK_BYTES = 8 << 20;

    /** What each part should get of a block, so that reading it back takes few system calls. */
    private static final int RUN_BYTES = 64 << 10;

    private final Samples source;
    private final ScratchSpace scratch;
    private final int blockFrames;

    /** The byte within a frame at which each part starts, and the frame's size. */
    private final int[] starts;

    private final Map<Long, Block> blocks = new ConcurrentHashMap<>();

    /** Where one block lies in the scratch file, once it does. */
    private static final class Block {
        private ScratchSpace.@Nullable Region region;
    }

    private ChannelSpool(Samples source, List<Integer> widths, ScratchSpace scratch) {
        this.source = source;
        this.scratch = scratch;
        starts = new int[widths.size() + 1];
        for (int i = 0; i < widths.size(); i++) {
            starts[i + 1] = starts[i] + widths.get(i) * source.type().size();
        }
        if (starts[widths.size()] != source.frameBytes()) {
            throw new IllegalArgumentException(widths + " do not add up to a frame of " + source);
        }
        long bytes = Math.max(MIN_BLOCK_BYTES, Math.min(MAX_BLOCK_BYTES, (long) RUN_BYTES * widths.size()));
        blockFrames = (int) Math.max(source.blockFrames(), bytes / Math.max(1, source.frameBytes()));
    }

    static List<Samples> split(Samples source, List<Integer> widths, ScratchSpace scratch) {
        ChannelSpool spool = new ChannelSpool(source, widths, scratch);
        return IntStream.range(0, widths.size()).mapToObj(spool::part).toList();
    }

    private Samples part(int part) {
        int size = source.type().size();
        boolean small = source.byteCount() <= MAX_DIRECT_BYTES;
        Samples samples = new Samples(
                source.type(),
                source.length(),
                width(part) == size ? List.of() : List.of(width(part) / size),
                small || starts.length - 1 <= MAX_DIRECT_PARTS
                        ? (first, into) -> readDirect(part, first, into)
                        : (first, into) -> readSpooled(part, first, into));
        return small ? samples : samples.asPartOf(source, starts[part] / size);
    }

    private int width(int part) {
        return starts[part + 1] - starts[part];
    }

    private void readDirect(int part, long firstFrame, ByteBuffer into) throws IOException {
        int width = width(part);
        int total = into.limit() / width;
        for (int done = 0; done < total; done += source.blockFrames()) {
            int frames = Math.min(source.blockFrames(), total - done);
            ByteBuffer whole = Buffers.take(frames * source.frameBytes());
            source.read(firstFrame + done, whole);
            Transpose.copy(whole, starts[part], source.frameBytes(), into, done * width, 0, frames, 1, width);
            Buffers.give(whole);
        }
    }

    private void readSpooled(int part, long firstFrame, ByteBuffer into) throws IOException {
        int width = width(part);
        int end = into.limit();
        while (into.position() < end) {
            long frame = firstFrame + into.position() / width;
            long block = frame / blockFrames;
            long skipped = frame % blockFrames;
            ScratchSpace.Region region = spooled(block);
            long at = region.start() + (long) starts[part] * frames(block) + skipped * width - into.position();
            into.limit((int) Math.min(end, into.position() + (frames(block) - skipped) * width));
            while (into.hasRemaining()) {
                if (region.file().read(into, at + into.position()) < 0) {
                    throw new EOFException("a scratch file was cut short");
                }
            }
        }
    }

    private int frames(long block) {
        return (int) Math.min(blockFrames, source.length() - block * blockFrames);
    }

    private ScratchSpace.Region spooled(long index) throws IOException {
        Block block = blocks.computeIfAbsent(index, unseen -> new Block());
        synchronized (block) {
            if (block.region == null) {
                block.region = spool(index);
            }
            return block.region;
        }
    }

    private ScratchSpace.Region spool(long block) throws IOException {
        int frames = frames(block);
        ByteBuffer whole = Buffers.take(frames * source.frameBytes());
        ByteBuffer parted = Buffers.take(whole.limit());
        source.read(block * blockFrames, whole);
        for (int part = 0; part < starts.length - 1; ) {
            int width = width(part);
            int alike = 1;
            while (part + alike < starts.length - 1 && width(part + alike) == width) {
                alike++;
            }
            Transpose.copy(
                    whole,
                    starts[part],
                    source.frameBytes(),
                    parted,
                    starts[part] * frames,
                    frames * width,
                    frames,
                    alike,
                    width);
            part += alike;
        }
        ScratchSpace.Region region = scratch.reserve(parted.limit());
        while (parted.hasRemaining()) {
            region.file().write(parted, region.start() + parted.position());
        }
        Buffers.give(whole);
        Buffers.give(parted);
        return region;
    }
}
