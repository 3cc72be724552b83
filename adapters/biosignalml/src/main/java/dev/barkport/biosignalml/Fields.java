package dev.barkport.biosignalml;

import dev.barkport.common.Json;
import dev.barkport.common.NumpyType;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.util.List;
import java.util.Set;

/** The fields of a block's header. A field that is null counts as absent, and one of the wrong kind is refused. */
record Fields(Value.Mapping values, String place) {
    static final String REMEDY = "correct the program that wrote it";

    private static final int MAX_QUOTED = 80;

    static Fields parse(String json, String place) throws BarkportException {
        try {
            return new Fields(Values.mapping(Json.parse(json, place)), place);
        } catch (BarkportException malformed) {
            throw new BarkportException(
                    "bad-header", place, "in the header, " + malformed.problem(), REMEDY, malformed);
        }
    }

    /** Someone else's text on one line, with nothing in it that would steer a terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}]+", " ").strip();
    }

    boolean has(String name) {
        return values.get(name) != null && !(values.get(name) instanceof Value.Null);
    }

    /** The names that are not among the allowed ones. */
    List<String> otherThan(Set<String> allowed) {
        return values.entries().keySet().stream()
                .filter(name -> !allowed.contains(name))
                .map(Fields::quote)
                .toList();
    }

    String text(String name) throws BarkportException {
        if (values.get(name) instanceof Value.Text text) {
            return text.value();
        }
        throw wrong(name, "text");
    }

    double number(String name) throws BarkportException {
        if (values.get(name) instanceof Value.Numeric number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw wrong(name, "a finite number");
    }

    long integer(String name, long least) throws BarkportException {
        long integer = Values.integer(values.get(name), Long.MIN_VALUE);
        if (integer < least) {
            throw wrong(name, "an integer from " + least + " to 2^63 - 1");
        }
        return integer;
    }

    NumpyType dtype() throws BarkportException {
        return NumpyType.parse(text("dtype")).orElseThrow(() -> wrong("dtype", "a numeric type such as <f4"));
    }

    NumpyType ctype() throws BarkportException {
        return NumpyType.parse(text("ctype"))
                .filter(ctype -> ctype.type().isFloat() || ctype.type().isInteger())
                .orElseThrow(() -> wrong("ctype", "an integer or floating-point type such as <f8"));
    }

    BarkportException wrong(String name, String expected) {
        return fault(
                has(name)
                        ? "'" + name + "' must be " + expected + ", not " + brief(String.valueOf(values.get(name)))
                        : "the header lacks '" + name + "'");
    }

    BarkportException fault(String problem) {
        return new BarkportException("bad-header", place, problem, REMEDY);
    }

    static String quote(String text) {
        return "'" + brief(text) + "'";
    }

    private static String brief(String text) {
        return printable(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text);
    }
}
