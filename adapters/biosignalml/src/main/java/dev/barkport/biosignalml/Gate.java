package dev.barkport.biosignalml;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.cookie.ServerCookieDecoder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides who is let in. */
record Gate(Site site, Token token) {
    /** Why a request is turned away. */
    record Refusal(HttpResponseStatus status, String reason) {}

    Optional<Refusal> check(HttpHeaders headers) {
        List<String> hosts = headers.getAll(HttpHeaderNames.HOST);
        if (hosts.size() != 1) {
            return refuse(HttpResponseStatus.BAD_REQUEST, "a request needs one Host header");
        } else if (site.loopback() && !site.isOwnHost(hosts.get(0))) {
            // A page whose own name was pointed at this machine is of the same origin to its browser.
            return refuse(HttpResponseStatus.FORBIDDEN, "this server answers only to the names of loopback");
        } else if (!headers.getAll(HttpHeaderNames.ORIGIN).stream().allMatch(origin -> isOf(origin, hosts.get(0)))) {
            return refuse(HttpResponseStatus.FORBIDDEN, "pages of other origins are refused");
        } else if (token.isSet() && !presentsToken(headers)) {
            return refuse(HttpResponseStatus.UNAUTHORIZED, "send the token in the cookie '" + Token.COOKIE + "'");
        }
        return Optional.empty();
    }

    private static boolean isOf(String origin, String host) {
        return Stream.of("http://", "https://", "ws://", "wss://")
                .anyMatch(scheme -> origin.equalsIgnoreCase(scheme + host));
    }

    private boolean presentsToken(HttpHeaders headers) {
        return headers.getAll(HttpHeaderNames.COOKIE).stream()
                .flatMap(header -> ServerCookieDecoder.LAX.decodeAll(header).stream())
                .anyMatch(cookie -> cookie.name().equals(Token.COOKIE) && token.matches(cookie.value()));
    }

    private static Optional<Refusal> refuse(HttpResponseStatus status, String reason) {
        return Optional.of(new Refusal(status, reason));
    }
}
