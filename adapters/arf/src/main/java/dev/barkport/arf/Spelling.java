package dev.barkport.arf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.ElementType;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The {@code arf} origin: how a file had stored what the model keeps in fields, where the writer would choose otherwise.
 * An attribute's name maps to its type, such as {@code uint32}, {@code float64[1]} or {@code latin-1}.
 */
record Spelling(Value.Mapping origin) {
    static final Spelling USUAL = new Spelling(Value.Mapping.EMPTY);

    /** Lists the attributes whose values ARF does not allow, and which are to be written back all the same. */
    private static final String VERBATIM = "verbatim";

    private static final String RECORDS = "records";
    private static final String ABSENT = "absent";
    private static final String LATIN_1 = "latin-1";
    private static final String ONE_ELEMENT = "[1]";

    static Spelling of(Attributes attributes) {
        return new Spelling(attributes.origin(ArfFormat.ID));
    }

    /** The plain value, with any bytes read as Latin-1 text. */
    static Value meaning(@Nullable Value stored) {
        return stored == null
                ? Value.Null.INSTANCE
                : eachElement(
                        stored.plain(),
                        element -> element instanceof Value.Bytes bytes
                                ? Value.of(new String(bytes.toArray(), ISO_8859_1))
                                : element);
    }

    /** Like {@link #meaning}, but an array of one element stands for that element. */
    static Value scalar(@Nullable Value stored) {
        Value meaning = meaning(stored);
        return Values.items(meaning).size() == 1 ? Values.items(meaning).get(0) : meaning;
    }

    /** Notes how {@code stored} differs from the usual way to store the same value. */
    Spelling noting(String name, Value usual, Value stored) {
        if (stored.equals(usual)) {
            return this;
        }
        boolean wrapped = stored.plain() instanceof Value.Sequence && !(usual instanceof Value.Sequence);
        return new Spelling(origin.with(name, Value.of(typeOf(stored) + (wrapped ? ONE_ELEMENT : ""))));
    }

    private static String typeOf(Value stored) {
        List<Value> elements = stored instanceof Value.Sequence list ? list.items() : List.of(stored);
        if (stored instanceof Value.Typed typed) {
            return typed.type().toString();
        } else if (elements.stream().anyMatch(element -> element instanceof Value.Bytes)) {
            return LATIN_1;
        }
        return elements.get(0) instanceof Value.Text
                ? "text"
                : elements.get(0) instanceof Value.Int ? "int64" : "float64";
    }

    /** The value as it was spelled, if it still fits that type; otherwise unchanged. */
    Value apply(String name, Value usual) {
        String notation = Values.text(origin.get(name), "");
        if (notation.isEmpty()) {
            return usual;
        }
        boolean wrapped = notation.endsWith(ONE_ELEMENT) && !(usual instanceof Value.Sequence);
        Value value = wrapped ? Value.of(List.of(usual)) : usual;
        String typeName = notation.replace(ONE_ELEMENT, "");
        for (ElementType type : ElementType.values()) {
            if (type.toString().equals(typeName)) {
                return inType(type, value, usual);
            }
        }
        return typeName.equals(LATIN_1) ? eachElement(value, Spelling::inLatin1) : value;
    }

    private static Value inType(ElementType type, Value value, Value otherwise) {
        Value numbers = eachElement(
                value,
                element -> type.isInteger() && element instanceof Value.Real real
                        ? Value.Numeric.of(real.value())
                        : element);
        List<Long> shape = value instanceof Value.Sequence list
                ? List.of((long) list.items().size())
                : List.of();
        return Value.Typed.fits(type, shape, numbers) ? new Value.Typed(type, shape, numbers) : otherwise;
    }

    private static Value inLatin1(Value element) {
        return element instanceof Value.Text text && ISO_8859_1.newEncoder().canEncode(text.value())
                ? new Value.Bytes(text.value().getBytes(ISO_8859_1))
                : element;
    }

    private static Value eachElement(Value value, UnaryOperator<Value> change) {
        return value instanceof Value.Sequence list
                ? Value.of(list.items().stream().map(change).toList())
                : change.apply(value);
    }

    Spelling withAbsent(String name) {
        return new Spelling(origin.with(name, Value.of(ABSENT)));
    }

    boolean isAbsent(String name) {
        return Value.of(ABSENT).equals(origin.get(name));
    }

    Spelling withVerbatim(String name) {
        List<String> names = new ArrayList<>(Values.texts(origin.get(VERBATIM)));
        names.add(name);
        return new Spelling(origin.with(VERBATIM, Values.texts(names)));
    }

    boolean isVerbatim(String name) {
        return Values.texts(origin.get(VERBATIM)).contains(name);
    }

    /** Notes that events with no other column than {@code start} were records, and not a plain array of times. */
    Spelling withRecords() {
        return new Spelling(origin.with(RECORDS, Value.of(true)));
    }

    boolean hasRecords() {
        return origin.get(RECORDS) != null;
    }
}
