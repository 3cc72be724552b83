package dev.barkport.common.npy;

import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the part of Python that headers use: dictionaries, lists, tuples, strings, counts and booleans. */
final class PythonLiteral {
    /** Real headers nest four deep. */
    private static final int MAX_DEPTH = 16;

    /** Python 2 ends long integers in L. */
    private static final Pattern COUNT = Pattern.compile("([0-9]{1,18})L?");

    private final String text;
    private int at;

    private PythonLiteral(String text) {
        this.text = text;
    }

    /**
     * Lists and tuples both give sequences.
     *
     * @throws IllegalArgumentException if the text is anything else
     */
    static Value parse(String text) {
        PythonLiteral parser = new PythonLiteral(text);
        Value value = parser.value(0);
        parser.skipSpace();
        if (parser.at < text.length()) {
            throw parser.unexpected();
        }
        return value;
    }

    private Value value(int depth) {
        if (depth > MAX_DEPTH) {
            throw unexpected();
        } else if (take("{")) {
            return mapping(depth);
        } else if (take("[")) {
            return sequence("]", depth);
        } else if (take("(")) {
            return sequence(")", depth);
        } else if (take("True")) {
            return Value.of(true);
        } else if (take("False")) {
            return Value.of(false);
        }
        Matcher count = COUNT.matcher(text).region(at, text.length());
        if (count.lookingAt()) {
            at = count.end();
            return Value.of(Long.parseLong(count.group(1)));
        }
        return Value.of(string());
    }

    private Value mapping(int depth) {
        Map<String, Value> entries = new LinkedHashMap<>();
        while (!take("}")) {
            String key = string();
            expect(":");
            entries.put(key, value(depth + 1));
            if (!take(",")) {
                expect("}");
                break;
            }
        }
        return Value.of(entries);
    }

    private Value sequence(String end, int depth) {
        List<Value> items = new ArrayList<>();
        while (!take(end)) {
            items.add(value(depth + 1));
            if (!take(",")) {
                expect(end);
                break;
            }
        }
        return Value.of(items);
    }

    private String string() {
        // Python 2 marks unicode strings.
        take("u");
        char quote = next();
        if (quote != '\'' && quote != '"') {
            at--;
            throw unexpected();
        }
        StringBuilder string = new StringBuilder();
        for (char c = next(); c != quote; c = next()) {
            string.appendCodePoint(c == '\\' ? escaped() : c);
        }
        return string.toString();
    }

    private int escaped() {
        char c = next();
        return switch (c) {
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            case 'x' -> hex(2);
            case 'u' -> hex(4);
            case 'U' -> hex(8);
            default -> c;
        };
    }

    private int hex(int digits) {
        int value = 0;
        for (int i = 0; i < digits; i++) {
            value = value << 4 | HexFormat.fromHexDigit(next());
        }
        return value;
    }

    private char next() {
        if (at == text.length()) {
            throw unexpected();
        }
        return text.charAt(at++);
    }

    private boolean take(String token) {
        skipSpace();
        boolean found = text.startsWith(token, at);
        if (found) {
            at += token.length();
        }
        return found;
    }

    private void expect(String token) {
        if (!take(token)) {
            throw unexpected();
        }
    }

    /** Some writers pad with NUL. */
    private void skipSpace() {
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
    }

    private IllegalArgumentException unexpected() {
        return new IllegalArgumentException(
                at == text.length() ? "it ends too soon" : "its character " + (at + 1) + " is unexpected");
    }
}
