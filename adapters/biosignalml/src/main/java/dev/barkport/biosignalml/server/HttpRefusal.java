package dev.barkport.biosignalml.server;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.Optional;

/** Why an HTTP request is turned away. The reason is the body of the response. */
record HttpRefusal(HttpResponseStatus status, String reason) {
    static Optional<HttpRefusal> of(HttpResponseStatus status, String reason) {
        return Optional.of(new HttpRefusal(status, reason));
    }
}
