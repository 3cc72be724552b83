package dev.barkport.biosignalml;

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

/** Stores a server's messages in a file, hands each block to the reader, and judges how the connection ends. */
final class Download implements WebSocket.Listener {
    /** A close frame with no status in it, with which the reference server ends a whole answer. */
    private static final int NO_STATUS = 1005;

    /** No close frame at all. */
    private static final int CONNECTION_LOST = 1006;

    private static final int POLL_MILLIS = 100;

    private final BlockFile file;
    private final String stream;
    private final BsmlReader reader;
    private final BlockParser parser;
    private final CompletableFuture<String> outcome = new CompletableFuture<>();
    private volatile long lastHeard;
    private long size;

    Download(BlockFile file, String stream, BsmlReader reader) {
        this.file = file;
        this.stream = stream;
        this.reader = reader;
        this.parser = new BlockParser(stream, Limits.CONTENT_BYTES);
    }

    /** Waits for the whole answer, as long as data keeps coming, and returns the reason in the close frame. */
    String await(Duration silence, Context context)
            throws BarkportException, InterruptedException, ExecutionException, TimeoutException {
        lastHeard = System.nanoTime();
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

    /** The lock waits out a block that is being stored, which is no silence of the server. */
    private synchronized boolean isSilentFor(Duration silence) {
        return !outcome.isDone() && System.nanoTime() - lastHeard > silence.toNanos();
    }

    @Override
    public synchronized @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer bytes, boolean last) {
        try {
            if (bytes.hasRemaining()) {
                store(bytes);
                lastHeard = System.nanoTime();
            }
            socket.request(1);
        } catch (BarkportException fault) {
            outcome.completeExceptionally(fault);
        } catch (IOException local) {
            outcome.completeExceptionally(new UncheckedIOException(local));
        }
        return null;
    }

    private void store(ByteBuffer bytes) throws IOException {
        FileIo.write(file.channel(), size, bytes.duplicate());
        size += bytes.remaining();
        for (Block block = parser.next(bytes); block != null; block = parser.next(bytes)) {
            reader.accept(block, file.isIntact(block));
        }
    }

    @Override
    public synchronized @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
        fail(
                "bad-block",
                "the server sent text where blocks are due: " + Fields.quote(text.toString()),
                "check the URL");
        return null;
    }

    @Override
    public synchronized @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
        String remark = Fields.printable(reason);
        if (status == CONNECTION_LOST) {
            fail("connection-lost", "the connection broke before the server had ended its answer", "try again");
        } else if (status != WebSocket.NORMAL_CLOSURE && status != NO_STATUS) {
            fail(
                    "connection-lost",
                    "the server broke off with status " + status + (remark.isEmpty() ? "" : ": " + remark),
                    "try again");
        } else {
            try {
                parser.finish(size);
                outcome.complete(remark);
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
