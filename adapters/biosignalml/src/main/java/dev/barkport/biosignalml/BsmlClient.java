package dev.barkport.biosignalml;

import static java.util.Objects.requireNonNull;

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
final class BsmlClient {
    static final String TIMEOUT = "timeout";
    static final String DEFAULT_TIMEOUT = "30";

    private static final double MAX_TIMEOUT_SECONDS = 1e6;
    private static final int MAX_PORT = 65_535;

    private final URI source;
    private final Token token;
    private final Context context;
    private final String seconds;
    private final Duration timeout;

    BsmlClient(URI source, Token token, Context context) throws BarkportException {
        if (source.getHost() == null
                || source.getPort() > MAX_PORT
                || source.getRawFragment() != null
                || source.getRawUserInfo() != null) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    source.getScheme() + " source",
                    "the URL needs a host and a valid port, and can have no user and no fragment",
                    "write ws://HOST:PORT/ENTRY, and put a token in " + Token.VARIABLE);
        }
        this.source = source;
        this.token = token;
        this.context = context;
        this.seconds = context.option(TIMEOUT).orElse(DEFAULT_TIMEOUT);
        this.timeout = timeout(seconds);
    }

    private static Duration timeout(String text) throws BarkportException {
        double seconds = text.matches("[0-9]*\\.?[0-9]+") ? Double.parseDouble(text) : 0;
        if (seconds == 0) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    BsmlFormat.ID + "." + TIMEOUT,
                    "'" + text + "' is no time-out",
                    "give a number of seconds above 0");
        }
        return Duration.ofMillis((long) Math.ceil(Math.min(seconds, MAX_TIMEOUT_SECONDS) * 1000));
    }

    Recording pull() throws IOException {
        Path spool = Files.createTempFile(context.scratch(), "pulled", ".bsml");
        BlockFile file =
                new BlockFile(spool, FileChannel.open(spool, StandardOpenOption.READ, StandardOpenOption.WRITE));
        try {
            BsmlReader reader = new BsmlReader(file, source.toString(), context);
            String remark = download(new Download(file, source.toString(), reader));
            if (remark.startsWith(Answer.LEFT_OUT)) {
                context.warn("not-served", source.toString(), "the server " + token.hideIn(remark));
            }
            Recording recording = reader.recording();
            context.warn(
                    "signals-only",
                    source.toString(),
                    "a server sends numbers and their times, and no timestamps, uuids, units, column names or attributes; --verify compares only with what was sent, so keep the original");
            return recording;
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    /** Returns the reason that the server gave for closing. */
    private String download(Download download) throws IOException {
        try {
            WebSocket socket = connect(download).get();
            try {
                send(socket);
                String remark = download.await(timeout, context);
                socket.sendClose(WebSocket.NORMAL_CLOSURE, "")
                        .exceptionally(gone -> socket)
                        .get(timeout.toMillis(), TimeUnit.MILLISECONDS);
                return remark;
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

    private CompletableFuture<WebSocket> connect(Download download) {
        WebSocket.Builder builder = HttpClient.newBuilder()
                .executor(Runnable::run)
                .build()
                .newWebSocketBuilder()
                .connectTimeout(timeout)
                .subprotocols(Request.SUBPROTOCOL)
                .header("Prefer", Request.FROM_THE_BEGINNING);
        if (token.isSet()) {
            builder.header("Cookie", token.cookie());
        }
        return builder.buildAsync(source, download);
    }

    /** A failure to send is not reported here: the download then ends with the server's own reason, or a time-out. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void send(WebSocket socket) {
        String resource = "http" + source.toString().substring("ws".length());
        ByteBuffer[] parts = Request.encode(resource);
        ByteBuffer message = ByteBuffer.allocate(
                Arrays.stream(parts).mapToInt(ByteBuffer::remaining).sum());
        Arrays.stream(parts).forEach(message::put);
        socket.sendBinary(message.flip(), true);
    }

    private IOException explain(Throwable cause) {
        if (cause instanceof BarkportException worded) {
            return new BarkportException(
                    worded.code(), worded.place(), token.hideIn(worded.problem()), worded.remedy());
        } else if (cause instanceof UncheckedIOException local) {
            return requireNonNull(local.getCause());
        } else if (cause instanceof TimeoutException || cause instanceof HttpTimeoutException) {
            return failure(
                    "timeout",
                    "timed out, as the server sent nothing for " + seconds + " s",
                    "check the server, or wait longer with -O bsml.timeout=SECONDS");
        } else if (cause instanceof WebSocketHandshakeException refusal) {
            int status = refusal.getResponse().statusCode();
            return failure(
                    "refused",
                    "the server did not open a WebSocket, and answered with HTTP status " + status,
                    status == 401 || status == 403
                            ? "check the URL, and that " + Token.VARIABLE + " holds the server's token"
                            : "check that the URL is that of a BioSignalML server which is not overloaded");
        } else if (cause instanceof ConnectException) {
            boolean unknown = rootCause(cause) instanceof UnresolvedAddressException;
            return failure(
                    "no-connection",
                    unknown ? "the host is unknown" : "cannot connect to the server",
                    "check the host and the port, and that the server runs");
        }
        String reason = Fields.printable(Objects.toString(rootCause(cause).getMessage(), "no reason is given"));
        return cause instanceof SSLException
                ? failure(
                        "tls",
                        "the TLS connection failed: " + reason,
                        "check that the server speaks TLS, with a certificate that Java trusts")
                : failure("connection-lost", "the connection broke: " + reason, "try again");
    }

    private static Throwable rootCause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure : rootCause(cause);
    }

    private BarkportException failure(String code, String problem, String remedy) {
        return new BarkportException(code, source.toString(), token.hideIn(problem), remedy);
    }
}
