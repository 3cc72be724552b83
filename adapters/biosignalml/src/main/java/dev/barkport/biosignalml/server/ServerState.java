package dev.barkport.biosignalml.server;

import java.nio.ByteBuffer;
import java.util.concurrent.Executor;

/**
 * What all connections share.
 *
 * @param listing the answer to {@code GET /}
 * @param readers the threads that read the recording
 */
record ServerState(
        AccessCheck access, ResourceIndex resources, ByteBuffer listing, Executor readers, ClientTimeouts timeouts) {}
