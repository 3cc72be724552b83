package dev.barkport.biosignalml.server;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Checks a client's opening handshake by RFC 6455, section 4.2.1. Netty would hang up on a bad one without a word. */
final class WebSocketHandshake {
    static final String VERSION = "13";

    /** 16 bytes in base64. */
    private static final Pattern KEY = Pattern.compile("[A-Za-z0-9+/]{22}==");

    private WebSocketHandshake() {}

    /** Whether the client wants a WebSocket, however badly it asks. */
    static boolean isAttempted(HttpRequest request) {
        HttpHeaders headers = request.headers();
        return asksForWebSocket(headers)
                || headers.contains(HttpHeaderNames.SEC_WEBSOCKET_KEY)
                || headers.contains(HttpHeaderNames.SEC_WEBSOCKET_VERSION);
    }

    /** Empty if the handshake is good. */
    static Optional<HttpRefusal> check(HttpRequest request) {
        HttpHeaders headers = request.headers();
        List<String> keys = headers.getAll(HttpHeaderNames.SEC_WEBSOCKET_KEY);
        List<String> versions = headers.getAll(HttpHeaderNames.SEC_WEBSOCKET_VERSION);
        if (request.protocolVersion().compareTo(HttpVersion.HTTP_1_1) < 0) {
            return lacks("HTTP/1.1");
        } else if (!asksForWebSocket(headers)) {
            return lacks("the header 'Upgrade: websocket'");
        } else if (!headers.containsValue(HttpHeaderNames.CONNECTION, HttpHeaderValues.UPGRADE, true)) {
            return lacks("the header 'Connection: Upgrade'");
        } else if (keys.size() != 1 || !KEY.matcher(keys.get(0)).matches()) {
            return lacks("one Sec-WebSocket-Key, of 16 bytes in base64");
        } else if (versions.size() != 1 || !versions.get(0).matches("[0-9]+")) {
            return lacks("the header 'Sec-WebSocket-Version: " + VERSION + "'");
        } else if (!versions.get(0).equals(VERSION)) {
            return HttpRefusal.of(
                    HttpResponseStatus.UPGRADE_REQUIRED, "this server speaks WebSocket version " + VERSION);
        }
        return Optional.empty();
    }

    private static boolean asksForWebSocket(HttpHeaders headers) {
        return headers.containsValue(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true);
    }

    private static Optional<HttpRefusal> lacks(String part) {
        return HttpRefusal.of(HttpResponseStatus.BAD_REQUEST, "a WebSocket handshake needs " + part);
    }
}
