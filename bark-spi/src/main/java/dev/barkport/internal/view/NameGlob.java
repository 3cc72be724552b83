package dev.barkport.internal.view;

import dev.barkport.format.BarkportException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A pattern for names, with {@code *}, {@code ?} and {@code [a-z]}. A name always matches itself. */
final class NameGlob {
    private final String text;
    private final Pattern pattern;
    private boolean matched;

    NameGlob(String text) {
        this.text = text;
        StringBuilder regex = new StringBuilder();
        Matcher part = Pattern.compile("\\*+|\\?|\\[(!?)((?:\\w-\\w|\\w)+)]|.", Pattern.DOTALL)
                .matcher(text);
        while (part.find()) {
            if (part.group(2) != null) {
                regex.append(characterClass(part));
            } else if (part.group().startsWith("*")) {
                regex.append(".*");
            } else {
                regex.append(part.group().equals("?") ? "." : Pattern.quote(part.group()));
            }
        }
        pattern = Pattern.compile(regex.toString(), Pattern.DOTALL);
    }

    private static String characterClass(Matcher part) {
        String regex = "[" + (part.group(1).isEmpty() ? "" : "^") + part.group(2) + "]";
        try {
            return Pattern.compile(regex).pattern();
        } catch (IllegalArgumentException reversedRange) {
            return Pattern.quote(part.group());
        }
    }

    boolean matches(String name) {
        boolean matches = name.equals(text) || pattern.matcher(name).matches();
        matched |= matches;
        return matches;
    }

    /** Fails if no call of {@link #matches} has succeeded. */
    void requireMatched(String kind, Stream<String> candidates) throws BarkportException {
        if (!matched) {
            throw Selection.nothingMatches(kind, text, candidates);
        }
    }
}
