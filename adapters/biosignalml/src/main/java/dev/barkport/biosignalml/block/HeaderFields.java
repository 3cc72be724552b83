package dev.barkport.biosignalml.block;

import dev.barkport.common.Json;
import dev.barkport.common.NumpyType;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.util.List;
import java.util.Set;

/** The fields of a block's header. A field that is null counts as absent, and one of the wrong kind is refused. */
public record HeaderFields(Value.Mapping values, String place) {
    static final String REMEDY = "correct the program that wrote it";

    static HeaderFields parse(String json, String place) throws BarkportException {
        try {
            return new HeaderFields(Values.mapping(Json.parse(json, place)), place);
        } catch (BarkportException malformed) {
            throw new BarkportException(
                    "bad-header", place, "in the header, " + malformed.problem(), REMEDY, malformed);
        }
    }

    public boolean has(String name) {
        return values.get(name) != null && !(values.get(name) instanceof Value.Null);
    }

    /** The names that are not among the known ones, quoted for a message. */
    public List<String> unknownNames(Set<String> known) {
        return values.entries().keySet().stream()
                .filter(name -> !known.contains(name))
                .map(UntrustedText::quote)
                .toList();
    }

    public String text(String name) throws BarkportException {
        if (values.get(name) instanceof Value.Text text) {
            return text.value();
        }
        throw badField(name, "text");
    }

    double number(String name) throws BarkportException {
        if (values.get(name) instanceof Value.Numeric number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw badField(name, "a finite number");
    }

    long integer(String name, long least) throws BarkportException {
        long integer = Values.integer(values.get(name), Long.MIN_VALUE);
        if (integer < least) {
            throw badField(name, "an integer from " + least + " to 2^63 - 1");
        }
        return integer;
    }

    NumpyType dtype() throws BarkportException {
        return NumpyType.parse(text("dtype")).orElseThrow(() -> badField("dtype", "a numeric type such as <f4"));
    }

    NumpyType ctype() throws BarkportException {
        return NumpyType.parse(text("ctype"))
                .filter(ctype -> ctype.type().isFloat() || ctype.type().isInteger())
                .orElseThrow(() -> badField("ctype", "an integer or floating-point type such as <f8"));
    }

    /** The fault of a field that is missing, or is not what is expected. */
    public BarkportException badField(String name, String expected) {
        if (!has(name)) {
            return fault("the header lacks '" + name + "'");
        }
        return fault("'" + name + "' must be " + expected + ", not "
                + UntrustedText.shorten(String.valueOf(values.get(name))));
    }

    public BarkportException fault(String problem) {
        return new BarkportException("bad-header", place, problem, REMEDY);
    }
}
