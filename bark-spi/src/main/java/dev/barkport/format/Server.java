package dev.barkport.format;

import dev.barkport.model.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Serves a recording over a network, read-only. An adapter provides it as a service to contribute {@code serve}. */
public interface Server {
    /**
     * Starts to listen, and returns once it does.
     *
     * @param address with port 0, any free port is taken
     * @param token what clients must present, if anything; a server insists on one unless it listens on loopback
     */
    Running start(Recording recording, InetSocketAddress address, @Nullable String token) throws IOException;

    /** A server that listens until it is closed. Closing it leaves the recording open. */
    interface Running extends Closeable {
        /** The server's root, followed by everything that it serves. */
        List<URI> uris();
    }
}
