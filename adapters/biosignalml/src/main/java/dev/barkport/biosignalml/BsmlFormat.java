package dev.barkport.biosignalml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.biosignalml.client.BsmlClient;
import dev.barkport.biosignalml.websocket.AccessToken;
import dev.barkport.common.FileIo;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** BioSignalML block streams, in a file or from a WebSocket server. */
public final class BsmlFormat implements Format {
    /** A block up to the brace of its header: '#', the type, the version, 'V' and the header's length. */
    private static final Pattern BLOCK_START = Pattern.compile("#[a-zA-Z][0-9]+V[0-9]+\\{");

    private static final int HEAD_BYTES = 64;

    private final Supplier<Optional<String>> token;

    public BsmlFormat() {
        this(() -> Optional.ofNullable(System.getenv(AccessToken.VARIABLE)));
    }

    /** For tests, which cannot set the environment. */
    BsmlFormat(Supplier<Optional<String>> token) {
        this.token = token;
    }

    @Override
    public String id() {
        return "bsml";
    }

    @Override
    public String description() {
        return "BioSignalML block stream: a file, or a ws:// or wss:// source";
    }

    @Override
    public String extension() {
        return ".bsml";
    }

    @Override
    public List<Option> options() {
        return List.of(new Option(
                BsmlClient.TIMEOUT_OPTION,
                "SECONDS",
                "how long a server may take to connect, or stay silent (default " + BsmlClient.DEFAULT_TIMEOUT + ")"));
    }

    @Override
    public Match detect(Path path) throws IOException {
        String head = new String(FileIo.head(path, HEAD_BYTES), ISO_8859_1);
        return BLOCK_START.matcher(head).lookingAt() ? Match.CERTAIN : Match.NO;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        return BsmlReader.open(source, context);
    }

    @Override
    public Set<String> schemes() {
        return Set.of("ws", "wss");
    }

    @Override
    public Recording open(URI source, Context context) throws IOException {
        return new BsmlClient(source, AccessToken.of(token.get().orElse(null)), context).pull();
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        return BsmlWriter.plan(recording, targetName, context);
    }

    @Override
    public void validate(Path source, Context context) throws IOException {
        BsmlValidator.validate(source, context);
    }
}
