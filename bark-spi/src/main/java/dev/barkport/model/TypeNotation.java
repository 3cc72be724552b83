package dev.barkport.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parses the text form of a {@link DataType}. Names inside it are escaped as in a URL query. */
final class TypeNotation {

    /** Keeps a damaged hint from exhausting the stack. */
    private static final int MAX_DEPTH = 32;

    private static final String PUNCTUATION = "()[],:=";

    private final String text;
    private int at;

    private TypeNotation(String text) {
        this.text = text;
    }

    static DataType parse(String text) {
        TypeNotation notation = new TypeNotation(text);
        DataType type = notation.type(0);
        if (notation.at != text.length()) {
            throw notation.malformed();
        }
        return type;
    }

    static String escape(String name) {
        return URLEncoder.encode(name, UTF_8);
    }

    private DataType type(int depth) {
        String word = word();
        DataType type =
                accept('(') ? parameterized(word, depth) : word.equals("text") ? DataType.Text.VARIABLE : element(word);
        for (int nesting = depth; accept('['); nesting++) {
            checkDepth(nesting);
            List<Integer> shape = new ArrayList<>();
            do {
                shape.add(Integer.parseInt(word()));
            } while (accept(','));
            expect(']');
            type = new DataType.Array(type, shape);
        }
        return type;
    }

    private DataType parameterized(String word, int depth) {
        checkDepth(depth);
        DataType type = switch (word) {
            case "text" -> new DataType.Text(Integer.parseInt(word()));
            case "opaque" -> new DataType.Opaque(Integer.parseInt(word()));
            case "list" -> new DataType.Ragged(element(word()));
            case "enum" -> enumeration();
            case "struct" -> struct(depth);
            default -> throw malformed();
        };
        expect(')');
        return type;
    }

    private DataType enumeration() {
        ElementType base = element(word());
        Map<String, Long> members = new LinkedHashMap<>();
        while (accept(',')) {
            members.put(nameBefore('='), Long.parseLong(word()));
        }
        return new DataType.Enumeration(base, members);
    }

    private DataType struct(int depth) {
        Map<String, DataType> fields = new LinkedHashMap<>();
        do {
            fields.put(nameBefore(':'), type(depth + 1));
        } while (accept(','));
        return new DataType.Struct(fields);
    }

    private ElementType element(String word) {
        for (ElementType type : ElementType.values()) {
            if (type.toString().equals(word)) {
                return type;
            }
        }
        throw malformed();
    }

    private String nameBefore(char separator) {
        String name = URLDecoder.decode(word(), UTF_8);
        expect(separator);
        return name;
    }

    private String word() {
        int start = at;
        while (at < text.length() && PUNCTUATION.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return text.substring(start, at);
    }

    private boolean accept(char expected) {
        boolean found = at < text.length() && text.charAt(at) == expected;
        if (found) {
            at++;
        }
        return found;
    }

    private void expect(char expected) {
        if (!accept(expected)) {
            throw malformed();
        }
    }

    private void checkDepth(int depth) {
        if (depth > MAX_DEPTH) {
            throw malformed();
        }
    }

    private IllegalArgumentException malformed() {
        return new IllegalArgumentException("'" + text + "' is not a type");
    }
}
