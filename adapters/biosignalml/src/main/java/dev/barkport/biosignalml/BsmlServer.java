package dev.barkport.biosignalml;

import dev.barkport.biosignalml.server.WebSocketServer;
import dev.barkport.biosignalml.signal.SignalCatalog;
import dev.barkport.biosignalml.websocket.AccessToken;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Server;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** Serves a recording as BioSignalML signals over WebSockets. Netty is loaded only once a server starts. */
public final class BsmlServer implements Server {
    public BsmlServer() {}

    @Override
    public Running start(Recording recording, InetSocketAddress address, @Nullable String token) throws IOException {
        AccessToken accessToken = AccessToken.of(token);
        checkAddress(address, accessToken);
        return WebSocketServer.start(SignalCatalog.of(recording), address, accessToken);
    }

    private static void checkAddress(InetSocketAddress address, AccessToken token) throws BarkportException {
        if (address.isUnresolved()) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    address.getHostString(),
                    "the host is unknown",
                    "give a name or an address of this machine");
        } else if (!address.getAddress().isLoopbackAddress() && !token.isSet()) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    address.getHostString(),
                    "serving beyond this machine needs a token",
                    "put a long random secret in the environment variable " + AccessToken.VARIABLE);
        }
    }
}
