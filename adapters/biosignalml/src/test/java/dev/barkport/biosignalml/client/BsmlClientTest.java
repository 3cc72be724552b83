package dev.barkport.biosignalml.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Listener;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.biosignalml.BsmlFixtures;
import dev.barkport.biosignalml.BsmlServer;
import dev.barkport.biosignalml.MockServer;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Server;
import dev.barkport.model.ElementType;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Recordings;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class BsmlClientTest {
    private static final String BLOCK = BsmlFixtures.data("x/e/a", 0, "\1\2");
    private static final byte[] DATA = binary(BLOCK);
    private static final byte[] BARE_CLOSE = MockServer.frame(MockServer.CLOSE, "", false);

    @TempDir
    Path folder;

    private static byte[] binary(String payload) {
        return MockServer.frame(MockServer.BINARY, payload, false);
    }

    private static URI at(Server.Running server, String path) {
        return URI.create("ws://" + server.uris().get(0).getAuthority() + path);
    }

    private static Server.Running serve(Recording recording, String token) throws IOException {
        return new BsmlServer().start(recording, BsmlFixtures.ANY_PORT, token);
    }

    private void assertFails(URI source, Settings settings, String words) {
        assertThatThrownBy(() -> BsmlFixtures.withToken("s3cret").convert(source, folder.resolve("out.bsml"), settings))
                .isInstanceOf(BarkportException.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("s3cret");
        assertThat(folder).isEmptyDirectory();
    }

    private void assertFails(MockServer server, String words) throws IOException {
        try (server) {
            assertFails(server.uri("ws", "/e"), new Settings(), words);
        }
    }

    @ParameterizedTest
    @EnumSource(Feature.class)
    void pullsWhatAFileWouldHold(Feature feature) throws IOException {
        Path file = folder.resolve("direct.bsml");
        BsmlFixtures.BARKPORT.write(
                Recordings.with(feature), file, new Settings().allowLoss(true).sync(false));
        try (Server.Running server = serve(Recordings.with(feature), null);
                Recording pulled = BsmlFixtures.BARKPORT.open(at(server, "/"), new Settings());
                Recording direct = BsmlFixtures.BARKPORT.open(file)) {
            assertThat(BsmlFixtures.BARKPORT.diff(direct, pulled)).isEmpty();
        }
    }

    @Test
    void pullsWhatLiesBeforeTimeZeroAndTellsWhatWasLeftOut() throws IOException {
        Path target = folder.resolve("out.bsml");
        try (Server.Running server = serve(BsmlFixtures.served(), "s3cret")) {
            assertFails(at(server, "/nothing"), new Settings(), "unknown recording or signal");
            Report report = BsmlFixtures.withToken("s3cret")
                    .convert(at(server, "/day%201"), target, new Settings().verify(true));
            assertThat(report.notices())
                    .anyMatch(notice -> notice.message().contains("left out data of day 1/labels and 1 more"))
                    .anyMatch(notice -> notice.code().equals("signals-only"));
        }
        try (Recording read = BsmlFixtures.BARKPORT.open(target)) {
            assertThat(BsmlFixtures.column(read.entry("day 1").events("spikes"), 0))
                    .isEqualTo("[-0.25, 0.1, 0.9, 0.3, 0.5]");
        }
    }

    @Test
    void pullsEverySegmentOfASignalWhoseFormChanges(@TempDir Path sources) throws IOException {
        Path file = BsmlFixtures.file(
                sources,
                BsmlFixtures.data("x/e/a", 0, "\1\2"),
                BsmlFixtures.data("x/e/b", 0, "\7"),
                BsmlFixtures.block('D', "{'uri':'x/e/a','start':3,'count':1,'dtype':'|u1','ctype':'|u1'}", "\3\4"),
                BsmlFixtures.data("x/e/a", -1, "\5"));
        try (Recording source = BsmlFixtures.BARKPORT.open(file);
                Server.Running server = serve(source, null);
                Recording pulled = BsmlFixtures.BARKPORT.open(at(server, "/e/a"), new Settings())) {
            assertThat(server.uris()).extracting(URI::getPath).containsExactly("/", "/e", "/e/a", "/e/b");
            assertThat(BsmlFixtures.places(pulled)).containsExactly("e/a", "e/a~2", "e/a~3");
            assertThat(BsmlFixtures.column(pulled.entry("e").events("a~2"), 1)).isEqualTo("[4]");
            assertThat(pulled.entry("e").sampled("a~3").timebase().offsetIn("s"))
                    .isEqualTo(-1);
        }
    }

    @Test
    void failsWithTheWrongToken() throws IOException {
        try (Server.Running server = serve(BsmlFixtures.served(), "another")) {
            assertFails(at(server, "/big"), new Settings(), "401; check the URL, and that BARKPORT_TOKEN");
        }
    }

    @Test
    void failsIfTheServerCannotReadOrStops() throws IOException {
        CompletableFuture<Server.Running> running = new CompletableFuture<>();
        Samples damaged = new Samples(ElementType.UINT8, 1 << 20, List.of(), (first, into) -> {
            if (first > 0) {
                throw new BarkportException("truncated", "/private/path", "the file ends here", "");
            }
        });
        Samples stopping = new Samples(ElementType.UINT8, 1L << 40, List.of(), (first, into) -> {
            if (first == into.limit()) {
                MockServer.inBackground(running.join()::close);
            }
        });
        try (Server.Running server =
                serve(BsmlFixtures.inEntry(Sampled.of("a", damaged, 1, ""), Sampled.of("b", stopping, 1, "")), null)) {
            running.complete(server);
            assertFails(at(server, "/e/a"), new Settings(), "reported an error: the file ends here");
            assertFails(at(server, "/e/b"), new Settings(), "the connection broke");
        }
    }

    @Test
    void takesSplitBlocksAndACloseWithNoStatus() throws IOException {
        try (MockServer server = MockServer.sending(
                        true, binary(BLOCK.substring(0, 9)), binary(BLOCK.substring(9)), BARE_CLOSE);
                Recording pulled = BsmlFixtures.withToken("s3cret").open(server.uri("ws", "/e"), new Settings())) {
            assertThat(BsmlFixtures.values(pulled.entry("e").sampled("a"))).containsExactly(1, 2);
            assertThat(server.head()).contains("GET /e ", "Cookie: access=s3cret", "Protocol: biosignalml-ssf");
        }
    }

    @Test
    void failsOnAnAnswerThatIsNotWhole() throws IOException {
        assertFails(MockServer.sending(true, DATA), "the connection broke");
        assertFails(
                MockServer.sending(false, DATA, MockServer.frame(MockServer.CLOSE, "\3ébye", false)),
                "status 1001: bye");
        assertFails(MockServer.sending(false, DATA, binary("#D1"), BARE_CLOSE), "ends within the block");
        assertFails(MockServer.sending(false, BARE_CLOSE), "no data block");
        assertFails(MockServer.sending(false, MockServer.frame(MockServer.TEXT, "hello", false)), "sent text");
        assertFails(MockServer.sending(false, binary(BLOCK.replace("##", "##" + "0".repeat(40)))), "checksum");
        assertFails(
                MockServer.sending(
                        false, DATA, binary(BsmlFixtures.block('E', "{'type':'d'}", "s3cret\033[2J expired"))),
                "<token> [2J expired");
    }

    @Test
    void givesUpOnASilentServer() throws IOException {
        Settings impatient = new Settings().option("bsml.timeout", "0.3");
        try (MockServer mute = new MockServer(
                        new ServerSocket(),
                        (client, head) -> client.getInputStream().readAllBytes());
                MockServer stalling = MockServer.sending(false, DATA)) {
            assertFails(mute.uri("ws", "/e"), impatient, "timed out");
            assertFails(stalling.uri("ws", "/e"), impatient, "timed out");
            assertFails(mute.uri("ws", "/e"), new Settings().option("bsml.timeout", "soon"), "no time-out");
        }
    }

    @Test
    void stopsWhenCancelled() throws IOException {
        try (MockServer stalling = MockServer.sending(false, DATA)) {
            Listener cancelling = new Listener() {
                @Override
                public boolean cancelled() {
                    return true;
                }
            };
            assertFails(stalling.uri("ws", "/e"), new Settings().listener(cancelling), "cancelled");
        }
    }

    @Test
    void pullsThroughTlsFromATrustedServerOnly(@TempDir Path keys) throws Exception {
        SSLContext tls = selfSigned(keys.resolve("keys.p12"));
        SSLContext usual = SSLContext.getDefault();
        try (Server.Running server = serve(BsmlFixtures.served(), null);
                MockServer untrusted = tlsProxy(tls, server);
                MockServer trusted = tlsProxy(tls, server)) {
            assertFails(untrusted.uri("wss", "/big/long"), new Settings(), "the TLS connection failed");
            SSLContext.setDefault(tls);
            try (Recording pulled = BsmlFixtures.BARKPORT.open(trusted.uri("wss", "/big/long"), new Settings())) {
                assertThat(BsmlFixtures.values(pulled.entry("big").sampled("long")))
                        .isEqualTo(IntStream.range(0, 400_000).asDoubleStream().toArray());
            }
        } finally {
            SSLContext.setDefault(usual);
        }
    }

    private static MockServer tlsProxy(SSLContext tls, Server.Running server) throws IOException {
        URI root = server.uris().get(0);
        return new MockServer(tls.getServerSocketFactory().createServerSocket(), (client, head) -> {
            try (Socket plain = new Socket(root.getHost(), root.getPort())) {
                MockServer.inBackground(() -> plain.getInputStream().transferTo(client.getOutputStream()));
                client.getInputStream().transferTo(plain.getOutputStream());
            }
        });
    }

    private static SSLContext selfSigned(Path file) throws Exception {
        String password = "password";
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-storepass",
                        password,
                        "-keystore",
                        file.toString())
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
        KeyManagerFactory identity = KeyManagerFactory.getInstance("PKIX");
        identity.init(store, password.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(identity.getKeyManagers(), trust.getTrustManagers(), null);
        return tls;
    }
}
