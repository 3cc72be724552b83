package dev.barkport.biosignalml.block;

/** Makes text from a stream safe to show in a message. */
public final class UntrustedText {
    private static final int MAX_QUOTED_LENGTH = 80;

    private UntrustedText() {}

    /** The text on one line, with no control characters that would steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}]+", " ").strip();
    }

    public static String quote(String text) {
        return "'" + shorten(text) + "'";
    }

    static String shorten(String text) {
        return printable(text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text);
    }
}
