/**
 * The read-only server, built on Netty. {@code HttpHandler} opens a WebSocket by RFC 6455, section 4.2;
 * {@code WebSocketHandler} takes one request on it; and {@code DataResponse} answers that by the sections "Data
 * request" and "Error block" of the specification.
 */
package dev.barkport.biosignalml.server;
