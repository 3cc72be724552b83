package dev.barkport.biosignalml.server;

import java.time.Duration;

/**
 * How long a client may keep a connection waiting.
 *
 * @param request from connecting until its request is whole
 * @param block to take one block, or the listing
 */
record ClientTimeouts(Duration request, Duration block) {
    /** A request is sent at once, but a client may well work on one block for minutes before it reads the next. */
    static final ClientTimeouts DEFAULT = new ClientTimeouts(Duration.ofSeconds(30), Duration.ofMinutes(5));
}
