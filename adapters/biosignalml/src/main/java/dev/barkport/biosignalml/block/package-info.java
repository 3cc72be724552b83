/**
 * The blocks of a stream: their framing, their headers and the layout of their content. It follows the sections
 * "Block", "Data request" and "Data block" of the specification, and knows nothing of recordings.
 */
package dev.barkport.biosignalml.block;
