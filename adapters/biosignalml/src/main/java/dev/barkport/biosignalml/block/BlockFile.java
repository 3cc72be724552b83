package dev.barkport.biosignalml.block;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.FileIo;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;

/** A stream of blocks in a file, read by position from any thread. */
public record BlockFile(Path path, FileChannel channel) implements Closeable {
    /** Enough for the end of one block and the header of the next in one read. Content is skipped. */
    private static final int SCAN_BYTES = 8 << 10;

    private static final int HASH_BYTES = 256 << 10;

    /** So many blocks are found first, and then have their checksums checked in parallel. */
    private static final int BLOCKS_PER_BATCH = 64;

    private static final int MAX_ERROR_TEXT_BYTES = 2000;

    /** Receives each block in order, and whether it matches its checksum. */
    @FunctionalInterface
    public interface Visitor {
        void visit(StreamBlock block, boolean intact) throws IOException;
    }

    public static BlockFile open(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new BarkportException(
                    "bad-block", path.toString(), "this is a folder, not a block stream", "name a .bsml file");
        }
        return new BlockFile(path, FileChannel.open(path));
    }

    /** Goes through the blocks. Unless the context is only describing, their checksums are checked on all threads. */
    public void scan(Context context, Visitor visitor) throws IOException {
        BlockParser parser = new BlockParser(path.toString(), BsmlLimits.CONTENT_BYTES);
        ByteBuffer window = ByteBuffer.allocate(SCAN_BYTES).limit(0);
        List<StreamBlock> batch = new ArrayList<>();
        do {
            context.checkCancelled();
            batch.clear();
            try {
                findBlocks(batch, parser, window);
            } finally {
                // The blocks before a fault in the framing are still visited, and their own faults come first.
                checkAndVisit(batch, context, visitor);
            }
        } while (batch.size() == BLOCKS_PER_BATCH);
    }

    private void findBlocks(List<StreamBlock> batch, BlockParser parser, ByteBuffer window) throws IOException {
        while (batch.size() < BLOCKS_PER_BATCH) {
            if (!window.hasRemaining()) {
                int count = channel.read(window.clear(), parser.skipContent());
                window.flip();
                if (count < 0) {
                    parser.finish(channel.size());
                    return;
                }
            }
            StreamBlock block = parser.next(window);
            if (block != null) {
                batch.add(block);
            }
        }
    }

    private void checkAndVisit(List<StreamBlock> batch, Context context, Visitor visitor) throws IOException {
        boolean[] intact = new boolean[batch.size()];
        context.workers()
                .forEach(intact.length, i -> intact[(int) i] = context.describing() || isIntact(batch.get((int) i)));
        for (int i = 0; i < intact.length; i++) {
            visitor.visit(batch.get(i), intact[i]);
        }
    }

    /** Whether a block matches its checksum, or has none. */
    public boolean isIntact(StreamBlock block) throws IOException {
        if (block.checksum().isEmpty()) {
            return true;
        }
        MessageDigest digest = StreamBlock.newDigest();
        ByteBuffer bytes = Buffers.take(HASH_BYTES);
        for (long at = block.position(); at < block.checksumPosition(); at += HASH_BYTES) {
            read(at, bytes.clear().limit((int) Math.min(HASH_BYTES, block.checksumPosition() - at)));
            digest.update(bytes.flip());
        }
        Buffers.give(bytes);
        return block.checksumMatches(digest);
    }

    public void read(long position, ByteBuffer into) throws IOException {
        FileIo.read(channel, position, into, path);
    }

    /** The text of an error block, cut to a length that suits a message. */
    public String errorText(StreamBlock block) throws IOException {
        ByteBuffer text = ByteBuffer.allocate((int) Math.min(block.contentLength(), MAX_ERROR_TEXT_BYTES));
        read(block.contentPosition(), text);
        return new String(text.array(), UTF_8);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
