package dev.barkport.biosignalml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.biosignalml.block.StreamBlock;
import dev.barkport.format.Workers;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;

/** Accepts one connection on loopback, and does with it what a test says. */
public final class MockServer implements Closeable {
    public static final int TEXT = 1;
    public static final int BINARY = 2;
    public static final int CLOSE = 8;
    public static final int PING = 9;

    private final ServerSocket listener;
    private final CompletableFuture<String> head = new CompletableFuture<>();

    @FunctionalInterface
    public interface Script {
        void run(Socket client, CompletableFuture<String> head) throws IOException;
    }

    public MockServer(ServerSocket unbound, Script script) throws IOException {
        listener = unbound;
        listener.bind(BsmlFixtures.ANY_PORT);
        inBackground(() -> {
            try (Socket client = listener.accept()) {
                script.run(client, head);
            }
        });
    }

    /** Opens a WebSocket, takes the request and sends the frames; then it hangs up, or waits for the client to. */
    public static MockServer sending(boolean hangUp, byte[]... frames) throws IOException {
        return new MockServer(new ServerSocket(), (client, head) -> {
            InputStream in = client.getInputStream();
            head.complete(readHead(in));
            client.getOutputStream().write(acceptance(head.join()));
            int length = in.readNBytes(2)[1] & 0x7f;
            in.readNBytes(
                    (length < 126 ? length : ByteBuffer.wrap(in.readNBytes(2)).getShort()) + 4);
            for (byte[] frame : frames) {
                client.getOutputStream().write(frame);
            }
            if (!hangUp) {
                in.readAllBytes();
            }
        });
    }

    public static String readHead(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            head.append((char) in.readNBytes(1)[0]);
        }
        return head.toString();
    }

    private static byte[] acceptance(String head) {
        String key = head.replaceFirst("(?si).*Sec-WebSocket-Key: (\\S+).*", "$1");
        byte[] digest =
                StreamBlock.newDigest().digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(US_ASCII));
        return ("HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: "
                        + Base64.getEncoder().encodeToString(digest) + "\r\n\r\n")
                .getBytes(US_ASCII);
    }

    /** A frame of fewer than 126 bytes. A client's has a mask, here of zeros. */
    public static byte[] frame(int opcode, String payload, boolean masked) {
        assertThat(payload).hasSizeLessThan(126);
        String head = "" + (char) (0x80 | opcode) + (char) ((masked ? 0x80 : 0) | payload.length());
        return (head + (masked ? "\0\0\0\0" : "") + payload).getBytes(ISO_8859_1);
    }

    /** Runs until a socket closes, which is how each test ends. */
    public static void inBackground(Workers.Finish work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // The test judges by what the client saw.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    public URI uri(String scheme, String path) {
        return URI.create(scheme + "://127.0.0.1:" + listener.getLocalPort() + path);
    }

    /** The HTTP request that the client sent. */
    public String head() {
        return head.join();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
