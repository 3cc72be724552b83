package dev.barkport.biosignalml;

import dev.barkport.format.BarkportException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * One WebSocket: a request, its answer and a close frame. A block is read only when the one before it has left, so a
 * slow client costs a block of memory and no thread. All but the answer's steps runs on the network thread.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the connection, which ends the answer.
final class Conversation extends SimpleChannelInboundHandler<WebSocketFrame> {
    private static final int MAX_CONTENT_BYTES = 4 << 10;

    static final int MAX_REQUEST_BYTES = Limits.HEADER_BYTES + 2 * MAX_CONTENT_BYTES;

    private static final int MAX_UNSENT_PONGS = 64;

    private final Endpoint.Service service;
    private final SocketChannel channel;
    private final Deadline deadline;
    private final String calledAs;
    private final boolean fromTheBeginning;
    private final BlockParser parser = new BlockParser("the request", MAX_CONTENT_BYTES);
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private boolean answering;
    private boolean closing;
    private int unsentPongs;

    Conversation(
            Endpoint.Service service,
            SocketChannel channel,
            Deadline deadline,
            String calledAs,
            boolean fromTheBeginning) {
        this.service = service;
        this.channel = channel;
        this.deadline = deadline;
        this.calledAs = calledAs;
        this.fromTheBeginning = fromTheBeginning;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        if (frame instanceof CloseWebSocketFrame) {
            hangUp();
        } else if (frame instanceof PingWebSocketFrame) {
            pong(frame.content());
        } else if (!(frame instanceof PongWebSocketFrame) && !answering) {
            receive(frame);
        }
    }

    private void hangUp() {
        if (closing) {
            channel.close();
        } else {
            closing = true;
            channel.writeAndFlush(new CloseWebSocketFrame(WebSocketCloseStatus.NORMAL_CLOSURE))
                    .addListener(ChannelFutureListener.CLOSE);
        }
    }

    private void pong(ByteBuf payload) {
        if (!closing && unsentPongs < MAX_UNSENT_PONGS) {
            unsentPongs++;
            channel.writeAndFlush(new PongWebSocketFrame(Unpooled.copiedBuffer(payload)))
                    .addListener(sent -> unsentPongs--);
        }
    }

    private void receive(WebSocketFrame frame) {
        if (frame instanceof TextWebSocketFrame) {
            fail(null, "blocks must be sent as binary messages");
            return;
        }
        byte[] bytes = ByteBufUtil.getBytes(frame.content());
        received.writeBytes(bytes);
        Block request = null;
        try {
            request = parser.next(ByteBuffer.wrap(bytes));
            if (request != null) {
                begin(request);
            }
        } catch (BarkportException fault) {
            fail(request, request == null ? fault.place() + ": " + fault.problem() : fault.problem());
        }
    }

    private void begin(Block request) throws BarkportException {
        MessageDigest digest = Block.newDigest();
        digest.update(received.toByteArray(), 0, (int) request.signedEnd());
        if (!request.matches(digest)) {
            throw request.badChecksum();
        }
        answering = true;
        proceed(request, Answer.to(request, service.directory(), calledAs, fromTheBeginning));
    }

    private void proceed(Block request, Answer answer) {
        if (closing || !channel.isActive()) {
            return;
        } else if (answer.isDone()) {
            finish(answer.remark());
            return;
        }
        deadline.clear();
        CompletableFuture.supplyAsync(() -> step(answer), service.readers())
                .whenCompleteAsync(
                        (block, failure) -> {
                            if (failure != null) {
                                fail(request, reason(failure.getCause()));
                            } else {
                                send(block, () -> proceed(request, answer));
                            }
                        },
                        channel.eventLoop());
    }

    private static ByteBuffer[] step(Answer answer) {
        try {
            return answer.step();
        } catch (IOException failure) {
            throw new CompletionException(failure);
        }
    }

    /** The place of a failure is a path on this machine, which is none of the client's business. */
    private static String reason(@Nullable Throwable failure) {
        return failure instanceof BarkportException worded ? worded.problem() : "the server cannot read the recording";
    }

    private void send(ByteBuffer[] block, Runnable then) {
        if (block.length == 0) {
            then.run();
        } else if (!closing) {
            deadline.set(service.patience().block());
            channel.writeAndFlush(new BinaryWebSocketFrame(Unpooled.wrappedBuffer(block)))
                    .addListener(written -> {
                        if (written.isSuccess()) {
                            then.run();
                        } else {
                            channel.close();
                        }
                    });
        }
    }

    private void fail(@Nullable Block request, String message) {
        answering = true;
        send(Answer.error(parser.type(), request, message), () -> finish(""));
    }

    /** Leaves the socket open until the client has closed in turn: a reset could cost it the last blocks. */
    private void finish(String remark) {
        if (!closing) {
            closing = true;
            deadline.set(service.patience().block());
            channel.writeAndFlush(new CloseWebSocketFrame(WebSocketCloseStatus.NORMAL_CLOSURE, remark));
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        channel.close();
    }
}
