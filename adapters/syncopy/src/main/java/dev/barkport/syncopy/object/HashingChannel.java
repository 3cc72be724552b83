package dev.barkport.syncopy.object;

import dev.barkport.format.Buffers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Writes to a file, and hashes what it writes. Hashing takes longer than writing, so it may have a thread of its own, which
 * gets copies of the bytes. The digest is complete once the channel is closed.
 */
final class HashingChannel implements WritableByteChannel {
    /** Fits a core's cache, and hides the cost of handing it over. */
    private static final int PIECE_BYTES = 512 << 10;

    /** Enough to keep the hashing thread busy while the writing ones wait for a core. */
    private static final int MAX_WAITING_PIECES = 16;

    private final FileChannel file;
    private final MessageDigest digest;
    private final boolean ownThread;

    /** Starts its thread on first use. */
    private final ExecutorService hasher = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "barkport-sha1");
        thread.setDaemon(true);
        return thread;
    });

    private final Queue<CompletableFuture<Void>> waiting = new ArrayDeque<>();

    HashingChannel(FileChannel file, MessageDigest digest, boolean ownThread) {
        this.file = file;
        this.digest = digest;
        this.ownThread = ownThread;
    }

    @Override
    public int write(ByteBuffer bytes) throws IOException {
        int start = bytes.position();
        int count = file.write(bytes);
        if (ownThread) {
            for (int done = 0; done < count; done += PIECE_BYTES) {
                hashLater(bytes.slice(start + done, Math.min(PIECE_BYTES, count - done)));
            }
        } else {
            digest.update(bytes.slice(start, count));
        }
        return count;
    }

    private void hashLater(ByteBuffer piece) {
        awaitAllBut(MAX_WAITING_PIECES - 1);
        ByteBuffer copy = Buffers.take(piece.remaining()).put(piece).flip();
        waiting.add(CompletableFuture.runAsync(
                () -> {
                    digest.update(copy);
                    Buffers.give(copy);
                },
                hasher));
    }

    private void awaitAllBut(int pieces) {
        while (waiting.size() > pieces) {
            waiting.remove().join();
        }
    }

    @Override
    public boolean isOpen() {
        return file.isOpen();
    }

    @Override
    public void close() throws IOException {
        hasher.shutdown();
        try (file) {
            awaitAllBut(0);
        }
    }
}
