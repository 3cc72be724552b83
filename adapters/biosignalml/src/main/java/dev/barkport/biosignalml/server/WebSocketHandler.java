package dev.barkport.biosignalml.server;

import dev.barkport.biosignalml.block.BlockParser;
import dev.barkport.biosignalml.block.BsmlLimits;
import dev.barkport.biosignalml.block.StreamBlock;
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
 * slow client costs a block of memory and no thread. Reading runs on the server's reader threads, and all else on
 * the network thread.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the connection, which ends the answer.
final class WebSocketHandler extends SimpleChannelInboundHandler<WebSocketFrame> {
    /** A request has no content. A little is let through, so that the error block can echo the request's fields. */
    private static final int MAX_CONTENT_BYTES = 4 << 10;

    /** The header, the content, and as much again as the content for the framing. */
    static final int MAX_REQUEST_BYTES = BsmlLimits.HEADER_BYTES + 2 * MAX_CONTENT_BYTES;

    /** A client that pings and never reads must not fill the memory with pongs. */
    private static final int MAX_UNSENT_PONGS = 64;

    private final ServerState server;
    private final SocketChannel channel;
    private final ConnectionDeadline deadline;
    private final String hostHeader;
    private final boolean fromTheBeginning;
    private final BlockParser parser = new BlockParser("the request", MAX_CONTENT_BYTES);

    /** The request so far, kept for its checksum. */
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();

    private boolean responding;
    private boolean closing;
    private int unsentPongs;

    WebSocketHandler(
            ServerState server,
            SocketChannel channel,
            ConnectionDeadline deadline,
            String hostHeader,
            boolean fromTheBeginning) {
        this.server = server;
        this.channel = channel;
        this.deadline = deadline;
        this.hostHeader = hostHeader;
        this.fromTheBeginning = fromTheBeginning;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        if (frame instanceof CloseWebSocketFrame) {
            answerClose();
        } else if (frame instanceof PingWebSocketFrame) {
            pong(frame.content());
        } else if (!(frame instanceof PongWebSocketFrame) && !responding) {
            receive(frame);
        }
    }

    /** RFC 6455, section 5.5.1: a close frame gets one in return, unless it answers ours. */
    private void answerClose() {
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
            sendError(null, "blocks must be sent as binary messages");
            return;
        }
        byte[] bytes = ByteBufUtil.getBytes(frame.content());
        received.writeBytes(bytes);
        StreamBlock request = null;
        try {
            request = parser.next(ByteBuffer.wrap(bytes));
            if (request != null) {
                beginResponse(request);
            }
        } catch (BarkportException fault) {
            sendError(request, request == null ? fault.place() + ": " + fault.problem() : fault.problem());
        }
    }

    private void beginResponse(StreamBlock request) throws BarkportException {
        MessageDigest digest = StreamBlock.newDigest();
        digest.update(received.toByteArray(), 0, (int) request.checksumPosition());
        if (!request.checksumMatches(digest)) {
            throw request.badChecksum();
        }
        responding = true;
        sendNextBlock(request, DataResponse.to(request, server.resources(), hostHeader, fromTheBeginning));
    }

    private void sendNextBlock(StreamBlock request, DataResponse response) {
        if (closing || !channel.isActive()) {
            return;
        } else if (response.isDone()) {
            sendClose(response.closeReason());
            return;
        }
        // The time that reading takes is not the client's.
        deadline.clear();
        CompletableFuture.supplyAsync(() -> step(response), server.readers())
                .whenCompleteAsync(
                        (block, failure) -> {
                            if (failure != null) {
                                sendError(request, reasonForClient(failure.getCause()));
                            } else {
                                send(block, () -> sendNextBlock(request, response));
                            }
                        },
                        channel.eventLoop());
    }

    private static ByteBuffer[] step(DataResponse response) {
        try {
            return response.step();
        } catch (IOException failure) {
            throw new CompletionException(failure);
        }
    }

    /** The place of a failure is a path on this machine, which is none of the client's business. */
    private static String reasonForClient(@Nullable Throwable failure) {
        return failure instanceof BarkportException worded ? worded.problem() : "the server cannot read the recording";
    }

    private void send(ByteBuffer[] block, Runnable afterwards) {
        if (block.length == 0) {
            afterwards.run();
        } else if (!closing) {
            deadline.set(server.timeouts().block());
            channel.writeAndFlush(new BinaryWebSocketFrame(Unpooled.wrappedBuffer(block)))
                    .addListener(written -> {
                        if (written.isSuccess()) {
                            afterwards.run();
                        } else {
                            channel.close();
                        }
                    });
        }
    }

    private void sendError(@Nullable StreamBlock request, String message) {
        responding = true;
        send(DataResponse.errorBlock(parser.latestType(), request, message), () -> sendClose(""));
    }

    /** Leaves the socket open until the client has closed in turn: a reset could cost it the last blocks. */
    private void sendClose(String reason) {
        if (!closing) {
            closing = true;
            deadline.set(server.timeouts().block());
            channel.writeAndFlush(new CloseWebSocketFrame(WebSocketCloseStatus.NORMAL_CLOSURE, reason));
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        channel.close();
    }
}
