package dev.barkport.biosignalml;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Server;
import io.netty.bootstrap.ServerBootstrap;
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
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A server that listens. One thread does all the networking, and a few others read the recording. Those are never
 * interrupted, which would close the recording's files for every client.
 */
final class Endpoint implements Server.Running {
    static final int MAX_CONNECTIONS = 200;

    private static final int READERS = 4;
    private static final int SHUTDOWN_SECONDS = 30;

    private final EventLoopGroup network =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("barkport-network"), NioIoHandler.newFactory());
    private final ExecutorService readers =
            Executors.newFixedThreadPool(READERS, new DefaultThreadFactory("barkport-reader", true));
    private final CompletableFuture<Service> service = new CompletableFuture<>();
    private final AtomicInteger connections = new AtomicInteger();

    /**
     * How long a client may keep a connection waiting.
     *
     * @param request from connecting until its request is whole
     * @param block to take one block, or the listing
     */
    record Patience(Duration request, Duration block) {
        static final Patience USUAL = new Patience(Duration.ofSeconds(30), Duration.ofMinutes(5));
    }

    /** What all connections share. */
    record Service(Gate gate, Directory directory, ByteBuffer listing, Executor readers, Patience patience) {}

    private Endpoint() {}

    static Endpoint start(List<Catalog.Section> sections, InetSocketAddress address, Token token, Patience patience)
            throws BarkportException {
        NettyLogging.startQuietly();
        Endpoint endpoint = new Endpoint();
        try {
            io.netty.channel.Channel listener = endpoint.bind(address);
            Site site = Site.of(address, ((InetSocketAddress) listener.localAddress()).getPort());
            Directory directory = new Directory(site, sections);
            byte[] json = directory.listing().getBytes(US_ASCII);
            ByteBuffer listing =
                    ByteBuffer.allocateDirect(json.length).put(json).flip();
            endpoint.service.complete(
                    new Service(new Gate(site, token), directory, listing, endpoint.readers, patience));
            listener.config().setAutoRead(true);
            return endpoint;
        } catch (BarkportException | RuntimeException failure) {
            endpoint.close();
            throw failure;
        }
    }

    /** Accepts no connection yet, as the URIs to serve depend on the port that is given. */
    private io.netty.channel.Channel bind(InetSocketAddress address) throws BarkportException {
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
        boolean crowded = connections.incrementAndGet() > MAX_CONNECTIONS;
        channel.closeFuture().addListener(closed -> connections.decrementAndGet());
        channel.pipeline()
                .addLast(
                        new HttpServerCodec(),
                        new HttpObjectAggregator(0),
                        new Reception(service.join(), channel, crowded));
    }

    @Override
    public List<URI> uris() {
        return service.join().directory().uris();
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
