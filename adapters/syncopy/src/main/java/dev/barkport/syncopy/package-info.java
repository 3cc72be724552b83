/**
 * Reads, writes and validates Syncopy containers, as "The Syncopy Data Format" in Syncopy's manual describes them. The
 * parts depend on each other in this order: {@code export}, {@code hint}, {@code view} and {@code event}, {@code object},
 * {@code array}.
 */
package dev.barkport.syncopy;
