package dev.barkport.tag.header;

import dev.barkport.common.Json;
import dev.barkport.model.Value;
import java.util.Map;

/** Respells the text of a header: from Python's literals into JSON, and from a value into one line. */
public final class JsonSpelling {
    private static final Map<String, String> PYTHON_WORDS = Map.of("True", "true", "False", "false", "None", "null");

    private JsonSpelling() {}

    /**
     * Turns what Python prints for a dictionary into JSON, and leaves JSON as it is. The specification itself spells
     * the values of {@code split_channel} as {@code True} and {@code False}.
     */
    static String fromPython(String text) {
        StringBuilder json = new StringBuilder();
        for (int start = 0; start < text.length(); ) {
            int end = tokenEnd(text, start);
            String token = text.substring(start, end);
            json.append(
                    switch (token.charAt(0)) {
                        case '\'' -> doubleQuoted(token);
                        case '(' -> "[";
                        case ')' -> "]";
                        default -> PYTHON_WORDS.getOrDefault(token, token);
                    });
            start = end;
        }
        return json.toString();
    }

    private static String doubleQuoted(String literal) {
        StringBuilder json = new StringBuilder("\"");
        int i = 1;
        while (i < literal.length() - 1) {
            String unit = literal.substring(i, i + (literal.charAt(i) == '\\' ? 2 : 1));
            json.append(
                    switch (unit) {
                        case "\"" -> "\\\"";
                        case "\\'" -> "'";
                        case "\\x" -> "\\u00";
                        default -> unit;
                    });
            i += unit.length();
        }
        return json.append('"').toString();
    }

    /** One line, spaced as Python's {@code json.dumps} does it, which is how tags' headers are made. */
    public static String line(Value json) {
        String compact = Json.write(json);
        StringBuilder line = new StringBuilder();
        for (int start = 0; start < compact.length(); ) {
            int end = tokenEnd(compact, start);
            line.append(compact, start, end);
            if (compact.charAt(start) == ',' || compact.charAt(start) == ':') {
                line.append(' ');
            }
            start = end;
        }
        return line.toString();
    }

    /** The index after the string, comment, word or single character that starts here. */
    static int tokenEnd(String text, int start) {
        char first = text.charAt(start);
        int end = start + 1;
        if (first == '"' || first == '\'') {
            while (end < text.length() && text.charAt(end) != first) {
                end += text.charAt(end) == '\\' ? 2 : 1;
            }
            return Math.min(text.length(), end + 1);
        }
        if (isComment(text, start)) {
            String closing = text.charAt(start + 1) == '/' ? "\n" : "*/";
            int close = text.indexOf(closing, start + 2);
            return close < 0 ? text.length() : close + closing.length();
        }
        while (Character.isLetter(first) && end < text.length() && Character.isLetter(text.charAt(end))) {
            end++;
        }
        return end;
    }

    static boolean isComment(String text, int start) {
        return text.startsWith("//", start) || text.startsWith("/*", start);
    }

    /** Whether the text is free of comments, trailing commas and Python's literals, which JSON forbids. */
    static boolean isStrict(String text) {
        char previous = ' ';
        for (int start = 0; start < text.length(); start = tokenEnd(text, start)) {
            char c = text.charAt(start);
            if (isComment(text, start) || (previous == ',' && (c == '}' || c == ']'))) {
                return false;
            }
            if (c > ' ') {
                previous = c;
            }
        }
        return fromPython(text).equals(text);
    }

    /** Whether the text of a header that was parsed can be written again just as it is. */
    public static boolean isLine(String text) {
        return isStrict(text) && text.endsWith("}") && text.lines().count() == 1;
    }
}
