package dev.barkport.biosignalml.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.biosignalml.websocket.StreamProtocol;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.websocketx.WebSocketDecoderConfig;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import java.time.Duration;
import java.util.Optional;

/** Takes the one HTTP request of a connection, and answers with a refusal, the listing or a WebSocket. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do once a connection is told to close.
final class HttpHandler extends SimpleChannelInboundHandler<FullHttpRequest> {

    /** A client beyond the limit of connections gets just long enough to ask, and to be told so. */
    private static final Duration OVER_LIMIT_TIMEOUT = Duration.ofSeconds(2);

    private final ServerState server;
    private final SocketChannel channel;
    private final boolean overLimit;
    private final ConnectionDeadline deadline;
    private boolean answered;

    HttpHandler(ServerState server, SocketChannel channel, boolean overLimit) {
        this.server = server;
        this.channel = channel;
        this.overLimit = overLimit;
        this.deadline = new ConnectionDeadline(channel);
        deadline.set(overLimit ? OVER_LIMIT_TIMEOUT : server.timeouts().request());
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        if (answered) {
            return;
        }
        answered = true;
        Optional<HttpRefusal> refusal = check(request);
        if (refusal.isPresent()) {
            ByteBuf reason = Unpooled.copiedBuffer(refusal.get().reason() + "\n", UTF_8);
            respond(refusal.get().status(), "text/plain; charset=utf-8", reason);
        } else if (WebSocketHandshake.isAttempted(request)) {
            openWebSocket(request);
        } else {
            deadline.set(server.timeouts().block());
            respond(
                    HttpResponseStatus.OK,
                    "application/json",
                    Unpooled.wrappedBuffer(server.listing().duplicate()));
        }
    }

    /** Empty for a good handshake, and for a request for the listing. */
    private Optional<HttpRefusal> check(FullHttpRequest request) {
        if (request.decoderResult().isFailure()) {
            return HttpRefusal.of(HttpResponseStatus.BAD_REQUEST, "this is no HTTP request that the server can read");
        }
        Optional<HttpRefusal> denial = server.access().check(request.headers());
        if (denial.isPresent()) {
            return denial;
        } else if (overLimit) {
            return HttpRefusal.of(
                    HttpResponseStatus.SERVICE_UNAVAILABLE, "too many clients are connected; try again later");
        } else if (!request.method().equals(HttpMethod.GET)) {
            return HttpRefusal.of(
                    HttpResponseStatus.METHOD_NOT_ALLOWED, "this server is read-only, and takes only GET");
        } else if (WebSocketHandshake.isAttempted(request)) {
            return WebSocketHandshake.check(request);
        } else if (!request.uri().equals("/") && !request.uri().startsWith("/?")) {
            return HttpRefusal.of(
                    HttpResponseStatus.NOT_FOUND, "GET / lists the signals, which are read over a WebSocket");
        }
        return Optional.empty();
    }

    private void openWebSocket(FullHttpRequest request) {
        HttpHeaders headers = request.headers();
        WebSocketDecoderConfig frames = WebSocketDecoderConfig.newBuilder()
                .maxFramePayloadLength(WebSocketHandler.MAX_REQUEST_BYTES)
                .build();
        boolean fromTheBeginning = headers.containsValue("Prefer", StreamProtocol.FROM_THE_BEGINNING, true);
        channel.pipeline()
                .addLast(new WebSocketHandler(
                        server, channel, deadline, headers.get(HttpHeaderNames.HOST), fromTheBeginning));
        new WebSocketServerHandshaker13(request.uri(), StreamProtocol.SUBPROTOCOL, frames).handshake(channel, request);
    }

    private void respond(HttpResponseStatus status, String type, ByteBuf body) {
        FullHttpResponse response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, body);
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, type)
                .setInt(HttpHeaderNames.CONTENT_LENGTH, body.readableBytes())
                .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE)
                .set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE)
                .set(HttpHeaderNames.ALLOW, HttpMethod.GET.name())
                .set(HttpHeaderNames.SEC_WEBSOCKET_VERSION, WebSocketHandshake.VERSION)
                .set("X-Content-Type-Options", "nosniff");
        channel.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        channel.close();
    }
}
