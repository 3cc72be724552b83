/**
 * The bytes within a buffer: format strings, the values that they describe, and padding. It follows "Data Format" in
 * the specification. A <em>record</em> is one sample of a device as it is stored, or the header of a buffer.
 */
package dev.barkport.tag.buffer;
