package dev.barkport.biosignalml.server;

import dev.barkport.biosignalml.websocket.AccessToken;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.cookie.ServerCookieDecoder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Lets in only requests that have the token, and that no foreign page made through the user's browser. */
record AccessCheck(ServerAddress address, AccessToken token) {
    /** Empty if the request may go on. */
    Optional<HttpRefusal> check(HttpHeaders headers) {
        List<String> hosts = headers.getAll(HttpHeaderNames.HOST);
        if (hosts.size() != 1) {
            return HttpRefusal.of(HttpResponseStatus.BAD_REQUEST, "a request needs one Host header");
        } else if (address.loopback() && !address.isOwnHost(hosts.get(0))) {
            // DNS rebinding: a page whose host name was pointed at this machine would pass the check of Origin below.
            return HttpRefusal.of(HttpResponseStatus.FORBIDDEN, "this server answers only to the names of loopback");
        } else if (!headers.getAll(HttpHeaderNames.ORIGIN).stream()
                .allMatch(origin -> isSameOrigin(origin, hosts.get(0)))) {
            return HttpRefusal.of(HttpResponseStatus.FORBIDDEN, "pages of other origins are refused");
        } else if (token.isSet() && !presentsToken(headers)) {
            return HttpRefusal.of(
                    HttpResponseStatus.UNAUTHORIZED, "send the token in the cookie '" + AccessToken.COOKIE + "'");
        }
        return Optional.empty();
    }

    private static boolean isSameOrigin(String origin, String host) {
        return Stream.of("http://", "https://", "ws://", "wss://")
                .anyMatch(scheme -> origin.equalsIgnoreCase(scheme + host));
    }

    private boolean presentsToken(HttpHeaders headers) {
        return headers.getAll(HttpHeaderNames.COOKIE).stream()
                .flatMap(header -> ServerCookieDecoder.LAX.decodeAll(header).stream())
                .anyMatch(cookie -> cookie.name().equals(AccessToken.COOKIE) && token.matches(cookie.value()));
    }
}
