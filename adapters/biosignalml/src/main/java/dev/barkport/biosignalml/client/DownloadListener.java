package dev.barkport.biosignalml.client;

import dev.barkport.biosignalml.block.BlockFile;
import dev.barkport.biosignalml.block.BlockParser;
import dev.barkport.biosignalml.block.BsmlLimits;
import dev.barkport.biosignalml.block.StreamBlock;
import dev.barkport.biosignalml.block.UntrustedText;
import dev.barkport.biosignalml.signal.BlockCollector;
import dev.barkport.common.FileIo;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Stores a server's messages in a file, hands each block to the collector, and judges how the connection ends. */
final class DownloadListener implements WebSocket.Listener {
    /**
     * RFC 6455, section 7.4.1: a close frame with no status in it, with which the reference server ends a whole answer.
     */
    private static final int NO_STATUS = 1005;

    /** The same section: no close frame at all. */
    private static final int CONNECTION_LOST = 1006;

    /** How often the waiting thread looks for a cancellation or a silent server. */
    private static final int POLL_MILLIS = 100;

    private final BlockFile file;
    private final String stream;
    private final BlockCollector collector;
    private final BlockParser parser;
    private final CompletableFuture<String> outcome = new CompletableFuture<>();
    private volatile long lastDataNanos;
    private long size;

    DownloadListener(BlockFile file, String stream, BlockCollector collector) {
        this.file = file;
        this.stream = stream;
        this.collector = collector;
        this.parser = new BlockParser(stream, BsmlLimits.CONTENT_BYTES);
    }

    /** Waits for the whole answer, as long as data keeps coming, and returns the reason in the close frame. */
    String awaitClose(Duration silence, Context context)
            throws BarkportException, InterruptedException, ExecutionException, TimeoutException {
        lastDataNanos = System.nanoTime();
        while (true) {
            context.checkCancelled();
            try {
                return outcome.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                if (isSilentFor(silence)) {
                    throw notYet;
                }
            }
        }
    }

    /** Synchronized, so that the time which it takes to store a block does not count as the server's silence. */
    private synchronized boolean isSilentFor(Duration silence) {
        return !outcome.isDone() && System.nanoTime() - lastDataNanos > silence.toNanos();
    }

    @Override
    public synchronized @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer bytes, boolean last) {
        try {
            if (bytes.hasRemaining()) {
                store(bytes);
                lastDataNanos = System.nanoTime();
            }
            socket.request(1);
        } catch (BarkportException fault) {
            outcome.completeExceptionally(fault);
        } catch (IOException local) {
            // Wrapped, to tell a failure of this machine's disk from one of the connection.
            outcome.completeExceptionally(new UncheckedIOException(local));
        }
        return null;
    }

    private void store(ByteBuffer bytes) throws IOException {
        FileIo.write(file.channel(), size, bytes.duplicate());
        size += bytes.remaining();
        for (StreamBlock block = parser.next(bytes); block != null; block = parser.next(bytes)) {
            collector.accept(block, file.isIntact(block));
        }
    }

    @Override
    public synchronized @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
        fail(
                "bad-block",
                "the server sent text where blocks are due: " + UntrustedText.quote(text.toString()),
                "check the URL");
        return null;
    }

    @Override
    public synchronized @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
        String closeReason = UntrustedText.printable(reason);
        if (status == CONNECTION_LOST) {
            fail("connection-lost", "the connection broke before the server had ended its answer", "try again");
        } else if (status != WebSocket.NORMAL_CLOSURE && status != NO_STATUS) {
            fail(
                    "connection-lost",
                    "the server broke off with status " + status + (closeReason.isEmpty() ? "" : ": " + closeReason),
                    "try again");
        } else {
            try {
                parser.finish(size);
                outcome.complete(closeReason);
            } catch (BarkportException cut) {
                outcome.completeExceptionally(cut);
            }
        }
        return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable failure) {
        outcome.completeExceptionally(failure);
    }

    private void fail(String code, String problem, String remedy) {
        outcome.completeExceptionally(new BarkportException(code, stream + ", byte " + size, problem, remedy));
    }
}
