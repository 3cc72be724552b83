package dev.barkport.bark.cell;

/**
 * What is done to all text of one table.
 *
 * @param guarded a formula has an apostrophe before it
 * @param escaped NUL and bytes that are not UTF-8 are written {@code \xHH}, as is a backslash that starts the like
 */
public record TextEscaping(boolean guarded, boolean escaped) {
    public static final TextEscaping NONE = new TextEscaping(false, false);
}
