package dev.barkport.internal.combine;

import dev.barkport.model.Value;
import java.util.Map;

/**
 * A part of an entry that becomes an entry.
 *
 * @param number its place among the pieces of its entry, for its name
 * @param zero the time in the old entry at which the new one starts, in seconds
 * @param span the times that it holds
 * @param attributes what it has beyond the old entry's attributes
 */
record Piece(long number, double zero, EventCut.TimeSpan span, Map<String, Value> attributes) {
    /** Each piece takes memory, and more than this many are surely not meant. */
    static final long MAX_PER_ENTRY = 1_000_000;
}
