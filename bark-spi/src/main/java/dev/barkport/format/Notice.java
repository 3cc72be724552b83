package dev.barkport.format;

import java.util.Locale;

/**
 * Something the user should know about a source or a conversion.
 *
 * @param code stable, for programs
 * @param count how often it occurred; after the first few places, further ones are only counted
 */
public record Notice(Level level, String code, String place, String message, long count) {
    /** How much a notice matters. */
    public enum Level {
        NOTE,
        /** Stops a strict conversion. */
        WARNING,
        /** Stops a conversion unless loss is allowed. */
        LOSS,
        /** A breach of a specification, found by validation. */
        VIOLATION;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether validation fails for it: a violation or a loss. */
    public boolean isFault() {
        return level == Level.VIOLATION || level == Level.LOSS;
    }

    @Override
    public String toString() {
        return level + ": " + (place.isEmpty() ? "" : place + ": ") + message
                + (count > 1 ? " (and " + (count - 1) + " more)" : "") + " [" + code + "]";
    }
}
