package dev.barkport.arf.attribute;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.ElementType;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@code arf} origin: how an ARF source had stored a part, where the writer would choose otherwise. Other formats
 * carry it along, so that converting back gives the same HDF5 types.
 *
 * <p>An attribute's name maps to its type, such as {@code uint32}, {@code float64[1]} or {@code latin-1}.
 */
public record ArfOrigin(Value.Mapping mapping) {
    public static final ArfOrigin USUAL = new ArfOrigin(Value.Mapping.EMPTY);

    /** Lists the attributes whose values ARF does not allow, and which are to be written back all the same. */
    private static final String VERBATIM = "verbatim";

    private static final String RECORDS = "records";
    private static final String NULL_DATASPACE = "null_dataspace";
    private static final String ABSENT = "absent";
    private static final String LATIN_1 = "latin-1";
    private static final String ONE_ELEMENT = "[1]";

    public static ArfOrigin of(Attributes attributes) {
        return new ArfOrigin(attributes.origin(ArfSpec.FORMAT_ID));
    }

    /** Notes how {@code stored} differs from the usual way to store the same value. */
    ArfOrigin withTypeOf(String name, Value usual, Value stored) {
        if (stored.equals(usual)) {
            return this;
        }
        boolean wrapped = stored.plain() instanceof Value.Sequence && !(usual instanceof Value.Sequence);
        return new ArfOrigin(mapping.with(name, Value.of(typeOf(stored) + (wrapped ? ONE_ELEMENT : ""))));
    }

    private static String typeOf(Value stored) {
        List<Value> elements = stored instanceof Value.Sequence list ? list.items() : List.of(stored);
        if (stored instanceof Value.Typed typed) {
            return typed.type().toString();
        } else if (elements.stream().anyMatch(element -> element instanceof Value.Bytes)) {
            return LATIN_1;
        }
        if (elements.get(0) instanceof Value.Text) {
            return "text";
        }
        return elements.get(0) instanceof Value.Int ? "int64" : "float64";
    }

    /** The value as it was spelled, if it still fits that type; otherwise unchanged. */
    public Value respell(String name, Value usual) {
        String notation = Values.text(mapping.get(name), "");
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
        return typeName.equals(LATIN_1) ? AttributeValues.mapElements(value, ArfOrigin::inLatin1) : value;
    }

    private static Value inType(ElementType type, Value value, Value otherwise) {
        Value numbers = AttributeValues.mapElements(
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

    public ArfOrigin withAbsent(String name) {
        return new ArfOrigin(mapping.with(name, Value.of(ABSENT)));
    }

    public boolean isAbsent(String name) {
        return Value.of(ABSENT).equals(mapping.get(name));
    }

    public ArfOrigin withVerbatim(String name) {
        List<String> names = new ArrayList<>(Values.texts(mapping.get(VERBATIM)));
        names.add(name);
        return new ArfOrigin(mapping.with(VERBATIM, Values.texts(names)));
    }

    public boolean isVerbatim(String name) {
        return Values.texts(mapping.get(VERBATIM)).contains(name);
    }

    /** Notes that events with no other column than {@code start} were records, and not a plain array of times. */
    public ArfOrigin withRecords() {
        return new ArfOrigin(mapping.with(RECORDS, Value.of(true)));
    }

    public boolean hasRecords() {
        return mapping.get(RECORDS) != null;
    }

    /** Notes that an empty dataset had no shape at all. */
    public ArfOrigin withNullDataspace() {
        return new ArfOrigin(mapping.with(NULL_DATASPACE, Value.of(true)));
    }

    public boolean hasNullDataspace() {
        return mapping.get(NULL_DATASPACE) != null;
    }
}
