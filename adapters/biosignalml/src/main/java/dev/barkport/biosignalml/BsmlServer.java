package dev.barkport.biosignalml;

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
        Token secret = Token.of(token);
        check(address, secret);
        return Endpoint.start(Catalog.of(recording), address, secret, Endpoint.Patience.USUAL);
    }

    private static void check(InetSocketAddress address, Token token) throws BarkportException {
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
                    "put a long random secret in the environment variable " + Token.VARIABLE);
        }
    }
}
