/**
 * Pulls a recording from a server, with the JDK's WebSocket client. It sends one request, as in the section "Data
 * request" of the specification, and reads the blocks of the answer as those of a file.
 */
package dev.barkport.biosignalml.client;
