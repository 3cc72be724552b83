package dev.barkport.biosignalml.server;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.barkport.biosignalml.signal.SignalCatalog.StreamRecording;
import dev.barkport.biosignalml.websocket.AccessToken;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Server;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A running server. One thread does all the networking, and a few others read the recording. Those are never
 * interrupted, which would close the recording's files for every client.
 */
public final class WebSocketServer implements Server.Running {
    /** Each connection can hold one block in memory. */
    static final int MAX_CONNECTIONS = 200;

    private static final int READER_THREADS = 4;
    private static final int SHUTDOWN_SECONDS = 30;

    private final EventLoopGroup network =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("barkport-network"), NioIoHandler.newFactory());
    private final ExecutorService readers =
            Executors.newFixedThreadPool(READER_THREADS, new DefaultThreadFactory("barkport-reader", true));

    /** Known once the port is. */
    private final CompletableFuture<ServerState> state = new CompletableFuture<>();

    private final AtomicInteger connections = new AtomicInteger();

    private WebSocketServer() {}

    public static Server.Running start(List<StreamRecording> recordings, InetSocketAddress address, AccessToken token)
            throws BarkportException {
        return start(recordings, address, token, ClientTimeouts.DEFAULT);
    }

    static Server.Running start(
            List<StreamRecording> recordings, InetSocketAddress address, AccessToken token, ClientTimeouts timeouts)
            throws BarkportException {
        NettyLogging.startQuietly();
        WebSocketServer server = new WebSocketServer();
        try {
            Channel listener = server.bind(address);
            ServerAddress bound = ServerAddress.of(address, ((InetSocketAddress) listener.localAddress()).getPort());
            // A direct buffer goes to every client without a copy for each.
            byte[] json = SignalListing.toJson(recordings, bound).getBytes(US_ASCII);
            ByteBuffer listing =
                    ByteBuffer.allocateDirect(json.length).put(json).flip();
            server.state.complete(new ServerState(
                    new AccessCheck(bound, token),
                    new ResourceIndex(bound, recordings),
                    listing,
                    server.readers,
                    timeouts));
            // From here on, connections are accepted.
            listener.config().setAutoRead(true);
            return server;
        } catch (BarkportException | RuntimeException failure) {
            server.close();
            throw failure;
        }
    }

    /** Accepts no connection yet, as the URIs to serve depend on the port that is given. */
    private Channel bind(InetSocketAddress address) throws BarkportException {
        ChannelFuture binding = new ServerBootstrap()
                .group(network)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.AUTO_READ, false)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        accept(channel);
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!binding.isSuccess()) {
            throw new BarkportException(
                    "cannot-listen",
                    address.getHostString() + ":" + address.getPort(),
                    "cannot listen here: " + binding.cause().getMessage(),
                    "choose another --port or --host",
                    binding.cause());
        }
        return binding.channel();
    }

    private void accept(SocketChannel channel) {
        boolean overLimit = connections.incrementAndGet() > MAX_CONNECTIONS;
        channel.closeFuture().addListener(closed -> connections.decrementAndGet());
        channel.pipeline()
                .addLast(
                        new HttpServerCodec(),
                        new HttpObjectAggregator(0),
                        new HttpHandler(state.join(), channel, overLimit));
    }

    @Override
    public List<URI> uris() {
        return state.join().resources().uris();
    }

    /** Drops every connection with no close frame, so that no client takes its answer for whole. */
    @Override
    public void close() {
        network.shutdownGracefully(0, SHUTDOWN_SECONDS, TimeUnit.SECONDS).awaitUninterruptibly();
        readers.shutdown();
        try {
            readers.awaitTermination(SHUTDOWN_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        }
    }
}
