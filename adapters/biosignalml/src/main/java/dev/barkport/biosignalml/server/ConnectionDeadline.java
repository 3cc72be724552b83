package dev.barkport.biosignalml.server;

import io.netty.channel.socket.SocketChannel;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Drops a connection whose client takes too long. It is used on the network thread only. */
final class ConnectionDeadline {
    private final SocketChannel channel;
    private @Nullable Future<?> timer;

    ConnectionDeadline(SocketChannel channel) {
        this.channel = channel;
        channel.closeFuture().addListener(closed -> clear());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do once a connection is told to close.
    void set(Duration wait) {
        clear();
        if (channel.isOpen()) {
            timer = channel.eventLoop().schedule((Runnable) channel::close, wait.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    void clear() {
        if (timer != null) {
            timer.cancel(false);
        }
    }
}
