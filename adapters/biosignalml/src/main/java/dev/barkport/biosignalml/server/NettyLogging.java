package dev.barkport.biosignalml.server;

import dev.barkport.common.Slf4jWarnings;
import io.netty.channel.DefaultChannelId;
import io.netty.util.internal.logging.InternalLoggerFactory;
import io.netty.util.internal.logging.JdkLoggerFactory;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Starts Netty without a word on stderr, as a library must not print. Netty chooses its logging framework as it would
 * have, and every setting that is changed here is put back.
 */
final class NettyLogging {

    private NettyLogging() {}

    /** Call it before any other use of Netty, whose first class to load looks for a logging framework. */
    static synchronized void startQuietly() {
        // Netty tries SLF4J first, which other adapters bring.
        if (Slf4jWarnings.mutedDuring(InternalLoggerFactory::getDefaultFactory) instanceof JdkLoggerFactory) {
            // With no framework, Netty's warnings reach stderr. It gives one as it makes its first channel id, on a
            // machine that has no hardware address, such as a container with loopback only.
            Logger netty = Logger.getLogger("io.netty");
            Level level = netty.getLevel();
            netty.setLevel(Level.OFF);
            try {
                DefaultChannelId.newInstance();
            } finally {
                netty.setLevel(level);
            }
        }
    }
}
