package dev.barkport.biosignalml.server;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.biosignalml.BsmlFixtures;
import dev.barkport.biosignalml.BsmlServer;
import dev.barkport.biosignalml.MockServer;
import dev.barkport.biosignalml.signal.SignalCatalog;
import dev.barkport.biosignalml.websocket.AccessToken;
import dev.barkport.format.Server;
import dev.barkport.model.Attributes;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class WebSocketServerTest {
    private static final String UPGRADE = """
 Upgrade: websocket\r
 Connection: Upgrade\r
 Sec-WebSocket-Version: 13\r
 Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r
 """;

    private static Server.Running serve(String token) throws IOException {
        return new BsmlServer().start(BsmlFixtures.served(), BsmlFixtures.ANY_PORT, token);
    }

    private static Socket connect(Server.Running server, String request) throws IOException {
        URI root = server.uris().get(0);
        Socket socket = new Socket(root.getHost(), root.getPort());
        socket.setSoTimeout(60_000);
        socket.getOutputStream()
                .write(request.replace("HERE", root.getAuthority()).getBytes(US_ASCII));
        return socket;
    }

    private static int status(Server.Running server, String request) throws IOException {
        try (Socket socket = connect(server, request + "\r\n")) {
            return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), US_ASCII).substring(9));
        }
    }

    /** The statuses for the listing and for a WebSocket. */
    private static List<Integer> statuses(Server.Running server, String... headers) throws IOException {
        String request = "GET / HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n";
        return List.of(status(server, request), status(server, request + UPGRADE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows", "events", "blocks_and_types", "errors", "listing", "crowd"})
    void satisfiesAnIndependentClient(String check) throws IOException {
        try (Server.Running server = serve(null)) {
            String base = "http://" + server.uris().get(0).getAuthority();
            assertThat(Foreign.python("numpy, websockets", "src/test/python/check_server.py", check, base))
                    .contains("passed");
        }
    }

    @ParameterizedTest
    @CsvSource({"segments, gap.bsml", "narrower_dtype, f8.bsml"})
    void servesACaseToAnIndependentClient(String check, String file) throws IOException {
        try (Recording recording = BsmlFixtures.BARKPORT.open(TestFiles.testdata("cases/" + check + "/" + file));
                Server.Running server = new BsmlServer().start(recording, BsmlFixtures.ANY_PORT, null)) {
            String base = "http://" + server.uris().get(0).getAuthority();
            assertThat(Foreign.python("numpy, websockets", "src/test/python/check_server.py", check, base))
                    .contains("passed");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Sec-WebSocket-Key, Other, 400",
        "AAAAAAAAAAAAAAAAAAAAAA==, '', 400",
        "AAAAAAAAAAAAAAAAAAAAAA==, AAAA, 400",
        "AAAAAAAAAAAAAAAAAAAAAA==, !!!!!!!!!!!!!!!!!!!!!!==, 400",
        "Accept: */*, Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==, 400",
        "Connection: Upgrade, Connection: keep-alive, 400",
        "Connection:, Other:, 400",
        "Upgrade:, Other:, 400",
        "websocket, h2c, 400",
        "HTTP/1.1, HTTP/1.0, 400",
        "Sec-WebSocket-Version, Other, 400",
        "Version: 13, Version: new, 400",
        "Version: 13, Version: 8, 426",
        "GET, POST, 405",
        "websocket, WebSocket, 101",
        "Connection: Upgrade, 'Connection: keep-alive, upgrade', 101"
    })
    void answersEachFaultOfAHandshakeWithAStatus(String good, String replacement, int status) throws IOException {
        String request = "GET / HTTP/1.1\r\nHost: HERE\r\nAccept: */*\r\n" + UPGRADE;
        try (Server.Running server = serve(null)) {
            assertThat(status(server, request.replace(good, replacement))).isEqualTo(status);
        }
    }

    /** A host program that has SLF4J and no provider for it. */
    static final class HostProgram {
        private HostProgram() {}

        public static void main(String[] arguments) throws IOException {
            Logger netty = Logger.getLogger("io.netty");
            try (Server.Running server = new BsmlServer().start(BsmlFixtures.served(), BsmlFixtures.ANY_PORT, null)) {
                URI source = URI.create("ws://" + server.uris().get(0).getAuthority() + "/big/long");
                BsmlFixtures.BARKPORT.open(source, new Settings()).close();
            }
            System.out.print(netty.getLevel() + " " + System.getProperty("slf4j.internal.verbosity"));
        }
    }

    @Test
    void printsNothingUnlessTheHostAsksForIt() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = System.getProperty("java.class.path");
        String host = HostProgram.class.getName();
        // A malformed machine id draws a warning at the same moment as a missing hardware address does.
        assertThat(Foreign.run(java, "-cp", classes, "-Dio.netty.machineId=none", host))
                .isEqualTo("null null");
        assertThat(Foreign.run(java, "-cp", classes, "-Dslf4j.internal.verbosity=WARN", host))
                .contains("No SLF4J providers")
                .endsWith("WARN");
    }

    @Test
    void isAServiceThatNamesItsUris() throws IOException {
        Recording recording = BsmlFixtures.inEntry(Events.of("a/b", 1.0), Events.of("..", 1.0));
        try (Server.Running server =
                Barkport.load().server().orElseThrow().start(recording, BsmlFixtures.ANY_PORT, null)) {
            assertThat(server.uris()).extracting(URI::getRawPath).containsExactly("/", "/e", "/e/a%2Fb", "/e/%2E%2E");
            InetSocketAddress taken = new InetSocketAddress(
                    BsmlFixtures.ANY_PORT.getAddress(), server.uris().get(0).getPort());
            assertThatThrownBy(() -> new BsmlServer().start(recording, taken, null))
                    .hasFieldOrPropertyWithValue("code", "cannot-listen");
        }
    }

    @Test
    void refusesOtherOriginsAndHosts() throws IOException {
        try (Server.Running server = serve(null)) {
            assertThat(statuses(server, "Host: HERE")).containsExactly(200, 101);
            assertThat(statuses(server, "Host: localhost:9")).containsExactly(200, 101);
            assertThat(statuses(server, "Host: HERE", "Origin: http://HERE")).containsExactly(200, 101);
            for (String origin : List.of("http://pages.invalid", "http://127.0.0.1:1", "null", "http://HERE.invalid")) {
                assertThat(statuses(server, "Host: HERE", "Origin: " + origin)).containsOnly(403);
            }
            for (String host : List.of("pages.invalid", "127.0.0.1.invalid:80", "localhost.invalid")) {
                assertThat(statuses(server, "Host: " + host, "Origin: http://" + host))
                        .containsOnly(403);
            }
            assertThat(statuses(server, "Accept: */*")).containsOnly(400);
            assertThat(status(server, "DELETE / HTTP/1.1\r\nHost: HERE\r\n")).isEqualTo(405);
            assertThat(status(server, "GET /pom.xml HTTP/1.1\r\nHost: HERE\r\n"))
                    .isEqualTo(404);
        }
    }

    @Test
    void asksForItsToken() throws IOException {
        try (Server.Running server = serve("c2Vj+/==")) {
            assertThat(statuses(server, "Host: HERE")).containsOnly(401);
            assertThat(statuses(server, "Host: HERE", "Cookie: access=c2Vj; other=c2Vj+/=="))
                    .containsOnly(401);
            assertThat(statuses(server, "Host: HERE", "Cookie: a=b; access=c2Vj+/=="))
                    .containsExactly(200, 101);
        }
        assertThatThrownBy(() -> serve("two words"))
                .hasMessageContaining("cookie")
                .hasMessageNotContaining("two words");
    }

    @Test
    void insistsOnATokenOffLoopback() {
        // These events are read before any bind, so even a server that lacked the check would not listen.
        Table unreadable = new Table(List.of(Column.of(Events.START, ElementType.INT64, "ms")), 1, (first, rows) -> {
            throw new IOException("the check was passed");
        });
        Recording recording = BsmlFixtures.inEntry(new Events("a", unreadable, Timebase.NONE, Attributes.NONE));
        InetSocketAddress everywhere = new InetSocketAddress(0);
        assertThatThrownBy(() -> new BsmlServer().start(recording, everywhere, null))
                .hasMessageContaining("needs a token");
        assertThatThrownBy(() -> new BsmlServer().start(recording, everywhere, ""))
                .hasMessageContaining("needs a token");
    }

    @Test
    void turnsAwayClientsBeyondItsLimit() throws IOException {
        List<Socket> clients = new ArrayList<>();
        try (Server.Running server = serve(null)) {
            while (clients.size() < WebSocketServer.MAX_CONNECTIONS) {
                clients.add(connect(server, ""));
            }
            assertThat(statuses(server, "Host: HERE")).containsOnly(503);
        } finally {
            for (Socket client : clients) {
                client.close();
            }
        }
    }

    @Test
    void dropsAClientThatAsksForNothing() throws IOException {
        ClientTimeouts timeouts = new ClientTimeouts(Duration.ofMillis(100), Duration.ofMinutes(5));
        try (Server.Running server =
                        WebSocketServer.start(List.of(), BsmlFixtures.ANY_PORT, AccessToken.of(null), timeouts);
                Socket silent = connect(server, "")) {
            assertThat(silent.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void stopsReadingForAStalledClientAndDropsIt() throws Exception {
        AtomicLong read = new AtomicLong();
        Samples endless =
                new Samples(ElementType.UINT8, 1L << 40, List.of(), (first, into) -> read.addAndGet(into.limit()));
        ClientTimeouts timeouts = new ClientTimeouts(Duration.ofMinutes(5), Duration.ofMillis(300));
        List<SignalCatalog.StreamRecording> recordings =
                SignalCatalog.of(BsmlFixtures.inEntry(Sampled.of("a", endless, 1, "")));
        try (Server.Running server =
                        WebSocketServer.start(recordings, BsmlFixtures.ANY_PORT, AccessToken.of(null), timeouts);
                Socket stalled = connect(server, "GET / HTTP/1.1\r\nHost: HERE\r\n" + UPGRADE + "\r\n")) {
            MockServer.readHead(stalled.getInputStream());
            String request = BsmlFixtures.block('d', "{'uri':'" + server.uris().get(0) + "','start':0}", "");
            OutputStream out = stalled.getOutputStream();
            out.write(MockServer.frame(MockServer.BINARY, request, true));
            // Writing is the one way to notice the end of a connection without reading from it.
            assertThatThrownBy(() -> {
                        while (true) {
                            out.write(MockServer.frame(MockServer.PING, "", true));
                            Thread.sleep(20);
                        }
                    })
                    .isInstanceOf(IOException.class);
            assertThat(read.get()).isBetween(1L, 32L << 20);
        }
    }
}
