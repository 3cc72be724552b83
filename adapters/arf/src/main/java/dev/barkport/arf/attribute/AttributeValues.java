package dev.barkport.arf.attribute;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.common.Values;
import dev.barkport.model.Value;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads attribute values leniently, whatever type a program chose to store them in. */
public final class AttributeValues {
    private AttributeValues() {}

    /** The value without its binary type, and with any bytes read as Latin-1 text; null for an absent one. */
    public static Value plain(@Nullable Value stored) {
        return stored == null ? Value.Null.INSTANCE : mapElements(stored.plain(), AttributeValues::bytesAsText);
    }

    /** Like {@link #plain}, but an array of one element stands for that element. */
    public static Value scalar(@Nullable Value stored) {
        Value plain = plain(stored);
        return Values.items(plain).size() == 1 ? Values.items(plain).get(0) : plain;
    }

    private static Value bytesAsText(Value element) {
        return element instanceof Value.Bytes bytes ? Value.of(new String(bytes.toArray(), ISO_8859_1)) : element;
    }

    /** Changes a scalar, or each element of an array of any number of axes. */
    static Value mapElements(Value value, UnaryOperator<Value> change) {
        if (value instanceof Value.Sequence list) {
            return Value.of(
                    list.items().stream().map(item -> mapElements(item, change)).toList());
        }
        return change.apply(value);
    }
}
