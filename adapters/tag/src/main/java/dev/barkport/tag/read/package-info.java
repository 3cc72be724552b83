/**
 * From buffers to datasets: scanning a file, recovering from damage, indexing each device, and decoding its samples on
 * demand. It follows "Data Buffer" in the specification.
 */
package dev.barkport.tag.read;
