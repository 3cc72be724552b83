package dev.barkport.biosignalml;

import static java.nio.charset.StandardCharsets.UTF_8;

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
final class Reception extends SimpleChannelInboundHandler<FullHttpRequest> {

    private static final Duration CROWDED_WAIT = Duration.ofSeconds(2);

    private final Endpoint.Service service;
    private final SocketChannel channel;
    private final boolean crowded;
    private final Deadline deadline;
    private boolean answered;

    Reception(Endpoint.Service service, SocketChannel channel, boolean crowded) {
        this.service = service;
        this.channel = channel;
        this.crowded = crowded;
        this.deadline = new Deadline(channel);
        deadline.set(crowded ? CROWDED_WAIT : service.patience().request());
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        if (answered) {
            return;
        }
        answered = true;
        Optional<Gate.Refusal> refusal = service.gate().check(request.headers());
        if (request.decoderResult().isFailure()) {
            refuse(HttpResponseStatus.BAD_REQUEST, "this is no HTTP request that the server can read");
        } else if (refusal.isPresent()) {
            refuse(refusal.get().status(), refusal.get().reason());
        } else if (crowded) {
            refuse(HttpResponseStatus.SERVICE_UNAVAILABLE, "too many clients are connected; try again later");
        } else if (!request.method().equals(HttpMethod.GET)) {
            refuse(HttpResponseStatus.METHOD_NOT_ALLOWED, "this server is read-only, and takes only GET");
        } else if (WebSocketHandshake.isAttempted(request)) {
            upgrade(request);
        } else if (request.uri().equals("/") || request.uri().startsWith("/?")) {
            deadline.set(service.patience().block());
            respond(
                    HttpResponseStatus.OK,
                    "application/json",
                    Unpooled.wrappedBuffer(service.listing().duplicate()));
        } else {
            refuse(HttpResponseStatus.NOT_FOUND, "GET / lists the signals, which are read over a WebSocket");
        }
    }

    private void upgrade(FullHttpRequest request) {
        HttpHeaders headers = request.headers();
        Optional<Gate.Refusal> refusal = WebSocketHandshake.check(request);
        if (refusal.isPresent()) {
            refuse(refusal.get().status(), refusal.get().reason());
            return;
        }
        WebSocketDecoderConfig frames = WebSocketDecoderConfig.newBuilder()
                .maxFramePayloadLength(Conversation.MAX_REQUEST_BYTES)
                .build();
        boolean fromTheBeginning = headers.containsValue("Prefer", Request.FROM_THE_BEGINNING, true);
        channel.pipeline()
                .addLast(new Conversation(
                        service, channel, deadline, headers.get(HttpHeaderNames.HOST), fromTheBeginning));
        new WebSocketServerHandshaker13(request.uri(), Request.SUBPROTOCOL, frames).handshake(channel, request);
    }

    private void refuse(HttpResponseStatus status, String reason) {
        respond(status, "text/plain; charset=utf-8", Unpooled.copiedBuffer(reason + "\n", UTF_8));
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
