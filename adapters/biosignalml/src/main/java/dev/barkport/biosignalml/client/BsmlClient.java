package dev.barkport.biosignalml.client;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;
import static java.util.Objects.requireNonNull;

import dev.barkport.biosignalml.block.BlockFile;
import dev.barkport.biosignalml.block.DataRequest;
import dev.barkport.biosignalml.block.UntrustedText;
import dev.barkport.biosignalml.signal.BlockCollector;
import dev.barkport.biosignalml.websocket.AccessToken;
import dev.barkport.biosignalml.websocket.StreamProtocol;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpTimeoutException;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** Asks a server for all of a recording or signal, and keeps the answer in the scratch folder. */
public final class BsmlClient {
    public static final String TIMEOUT_OPTION = "timeout";
    public static final String DEFAULT_TIMEOUT = "30";

    /** Over eleven days, which is as good as for ever, and keeps the nanoseconds from overflowing. */
    private static final double MAX_TIMEOUT_SECONDS = 1e6;

    private static final int MAX_PORT = 65_535;

    private final URI source;
    private final AccessToken token;
    private final Context context;
    private final String timeoutAsGiven;
    private final Duration timeout;

    public BsmlClient(URI source, AccessToken token, Context context) throws BarkportException {
        if (source.getHost() == null
                || source.getPort() > MAX_PORT
                || source.getRawFragment() != null
                || source.getRawUserInfo() != null) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    source.getScheme() + " source",
                    "the URL needs a host and a valid port, and can have no user and no fragment",
                    "write ws://HOST:PORT/ENTRY, and put a token in " + AccessToken.VARIABLE);
        }
        this.source = source;
        this.token = token;
        this.context = context;
        this.timeoutAsGiven = context.option(TIMEOUT_OPTION).orElse(DEFAULT_TIMEOUT);
        this.timeout = parseTimeout(timeoutAsGiven);
    }

    private static Duration parseTimeout(String text) throws BarkportException {
        double seconds = text.matches("[0-9]*\\.?[0-9]+") ? Double.parseDouble(text) : 0;
        if (seconds == 0) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    "bsml." + TIMEOUT_OPTION,
                    "'" + text + "' is no time-out",
                    "give a number of seconds above 0");
        }
        return Duration.ofMillis((long) Math.ceil(Math.min(seconds, MAX_TIMEOUT_SECONDS) * 1000));
    }

    public Recording pull() throws IOException {
        Path spool = Files.createTempFile(context.scratch(), "pulled", ".bsml");
        BlockFile file =
                new BlockFile(spool, FileChannel.open(spool, StandardOpenOption.READ, StandardOpenOption.WRITE));
        try {
            BlockCollector collector = new BlockCollector(file, source.toString(), context);
            String closeReason = download(new DownloadListener(file, source.toString(), collector));
            if (closeReason.startsWith(StreamProtocol.LEFT_OUT)) {
                context.warn("not-served", source.toString(), "the server " + token.hideIn(closeReason));
            }
            Recording recording = collector.toRecording();
            context.warn(
                    "signals-only",
                    source.toString(),
                    "a server sends numbers and their times, and no timestamps, uuids, units, column names or "
                            + "attributes; --verify compares only with what was sent, so keep the original");
            return recording;
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    /** Returns the reason that the server gave for closing. */
    private String download(DownloadListener listener) throws IOException {
        try {
            WebSocket socket = connect(listener).get();
            try {
                sendRequest(socket);
                String closeReason = listener.awaitClose(timeout, context);
                // The answer is whole by now, so it is no failure if the server has hung up already.
                socket.sendClose(WebSocket.NORMAL_CLOSURE, "")
                        .exceptionally(gone -> socket)
                        .get(timeout.toMillis(), TimeUnit.MILLISECONDS);
                return closeReason;
            } finally {
                socket.abort();
            }
        } catch (ExecutionException failure) {
            throw explain(requireNonNull(failure.getCause()));
        } catch (TimeoutException silence) {
            throw explain(silence);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw failure("cancelled", "the download was interrupted", "");
        }
    }

    private CompletableFuture<WebSocket> connect(DownloadListener listener) {
        // The listener runs on the client's own thread, so no pool is left behind.
        WebSocket.Builder builder = HttpClient.newBuilder()
                .executor(Runnable::run)
                .build()
                .newWebSocketBuilder()
                .connectTimeout(timeout)
                .subprotocols(StreamProtocol.SUBPROTOCOL)
                .header("Prefer", StreamProtocol.FROM_THE_BEGINNING);
        if (token.isSet()) {
            builder.header("Cookie", token.cookie());
        }
        return builder.buildAsync(source, listener);
    }

    /** A failure to send is not reported here: the download then ends with the server's own reason, or a time-out. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void sendRequest(WebSocket socket) {
        // The resource's URI is the URL with http for ws, or https for wss.
        String resource = "http" + source.toString().substring("ws".length());
        ByteBuffer[] parts = DataRequest.encodeForAll(resource);
        ByteBuffer message = ByteBuffer.allocate(
                Arrays.stream(parts).mapToInt(ByteBuffer::remaining).sum());
        Arrays.stream(parts).forEach(message::put);
        socket.sendBinary(message.flip(), true);
    }

    /** Words a failure for the user, without the token. */
    private IOException explain(Throwable cause) {
        if (cause instanceof BarkportException worded) {
            return new BarkportException(
                    worded.code(), worded.place(), token.hideIn(worded.problem()), worded.remedy());
        } else if (cause instanceof UncheckedIOException local) {
            return requireNonNull(local.getCause());
        } else if (cause instanceof TimeoutException || cause instanceof HttpTimeoutException) {
            return failure(
                    "timeout",
                    "timed out, as the server sent nothing for " + timeoutAsGiven + " s",
                    "check the server, or wait longer with -O bsml.timeout=SECONDS");
        } else if (cause instanceof WebSocketHandshakeException refusal) {
            int status = refusal.getResponse().statusCode();
            return failure(
                    "refused",
                    "the server did not open a WebSocket, and answered with HTTP status " + status,
                    status == HTTP_UNAUTHORIZED || status == HTTP_FORBIDDEN
                            ? "check the URL, and that " + AccessToken.VARIABLE + " holds the server's token"
                            : "check that the URL is that of a BioSignalML server which is not overloaded");
        } else if (cause instanceof ConnectException) {
            boolean unknown = rootCause(cause) instanceof UnresolvedAddressException;
            return failure(
                    "no-connection",
                    unknown ? "the host is unknown" : "cannot connect to the server",
                    "check the host and the port, and that the server runs");
        }
        String reason =
                UntrustedText.printable(Objects.toString(rootCause(cause).getMessage(), "no reason is given"));
        if (cause instanceof SSLException) {
            return failure(
                    "tls",
                    "the TLS connection failed: " + reason,
                    "check that the server speaks TLS, with a certificate that Java trusts");
        }
        return failure("connection-lost", "the connection broke: " + reason, "try again");
    }

    private static Throwable rootCause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure : rootCause(cause);
    }

    private BarkportException failure(String code, String problem, String remedy) {
        return new BarkportException(code, source.toString(), token.hideIn(problem), remedy);
    }
}
