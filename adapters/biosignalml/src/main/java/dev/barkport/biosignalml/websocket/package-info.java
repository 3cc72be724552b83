/**
 * What client and server agree on beyond the blocks. The specification leaves this open, so the subprotocol and the
 * cookie are those of the reference programs.
 */
package dev.barkport.biosignalml.websocket;
