package dev.barkport.biosignalml;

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
record BlockFile(Path path, FileChannel channel) implements Closeable {
    private static final int SCAN_BYTES = 8 << 10;
    private static final int HASH_BYTES = 256 << 10;
    private static final int BLOCKS_PER_BATCH = 64;
    private static final int MAX_MESSAGE_BYTES = 2000;

    /** Receives each block in order. */
    @FunctionalInterface
    interface Visitor {
        void visit(Block block, boolean intact) throws IOException;
    }

    static BlockFile open(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new BarkportException(
                    "bad-block", path.toString(), "this is a folder, not a block stream", "name a .bsml file");
        }
        return new BlockFile(path, FileChannel.open(path));
    }

    /** Goes through the blocks. Unless the context is only describing, their checksums are checked on all threads. */
    void scan(Context context, Visitor visitor) throws IOException {
        BlockParser parser = new BlockParser(path.toString(), Limits.CONTENT_BYTES);
        ByteBuffer window = ByteBuffer.allocate(SCAN_BYTES).limit(0);
        List<Block> batch = new ArrayList<>();
        do {
            context.checkCancelled();
            batch.clear();
            try {
                fill(batch, parser, window);
            } finally {
                // A fault in an earlier block comes before one in the framing of a later one.
                visit(batch, context, visitor);
            }
        } while (batch.size() == BLOCKS_PER_BATCH);
    }

    private void fill(List<Block> batch, BlockParser parser, ByteBuffer window) throws IOException {
        while (batch.size() < BLOCKS_PER_BATCH) {
            if (!window.hasRemaining()) {
                int count = channel.read(window.clear(), parser.skipContent());
                window.flip();
                if (count < 0) {
                    parser.finish(channel.size());
                    return;
                }
            }
            Block block = parser.next(window);
            if (block != null) {
                batch.add(block);
            }
        }
    }

    private void visit(List<Block> batch, Context context, Visitor visitor) throws IOException {
        boolean[] intact = new boolean[batch.size()];
        context.workers()
                .forEach(intact.length, i -> intact[(int) i] = context.describing() || isIntact(batch.get((int) i)));
        for (int i = 0; i < intact.length; i++) {
            visitor.visit(batch.get(i), intact[i]);
        }
    }

    boolean isIntact(Block block) throws IOException {
        if (block.checksum().isEmpty()) {
            return true;
        }
        MessageDigest digest = Block.newDigest();
        ByteBuffer bytes = Buffers.take(HASH_BYTES);
        for (long at = block.position(); at < block.signedEnd(); at += HASH_BYTES) {
            read(at, bytes.clear().limit((int) Math.min(HASH_BYTES, block.signedEnd() - at)));
            digest.update(bytes.flip());
        }
        Buffers.give(bytes);
        return block.matches(digest);
    }

    void read(long position, ByteBuffer into) throws IOException {
        FileIo.read(channel, position, into, path);
    }

    /** The text of an error block, cut to a length that suits a message. */
    String message(Block block) throws IOException {
        ByteBuffer text = ByteBuffer.allocate((int) Math.min(block.length(), MAX_MESSAGE_BYTES));
        read(block.contentPosition(), text);
        return new String(text.array(), UTF_8);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
