/**
 * The BioSignalML adapter: its two services, and the reader, writer and validator of {@code .bsml} files. It follows
 * version 1 of the BioSignalML Block Stream Format, which comments here call "the specification".
 *
 * <p>{@code block} has the bytes and headers of a stream, and {@code signal} maps them to and from a recording.
 * {@code server} and {@code client} carry them over a network, and {@code websocket} has what those two agree on.
 */
package dev.barkport.biosignalml;
