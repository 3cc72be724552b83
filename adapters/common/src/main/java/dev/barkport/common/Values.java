package dev.barkport.common;

import dev.barkport.model.Value;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds lists of values, and takes values apart leniently: what is absent or of another kind counts as empty. */
public final class Values {
    private Values() {}

    public static Value.Sequence texts(Collection<String> texts) {
        return Value.of(texts.stream().map(Value::of).toList());
    }

    public static Value.Sequence integers(Collection<? extends Number> integers) {
        return Value.of(
                integers.stream().map(integer -> Value.of(integer.longValue())).toList());
    }

    public static Value.Mapping mapping(@Nullable Value value) {
        return value instanceof Value.Mapping mapping ? mapping : Value.Mapping.EMPTY;
    }

    public static List<Value> items(@Nullable Value value) {
        return value instanceof Value.Sequence sequence ? sequence.items() : List.of();
    }

    public static String text(@Nullable Value value, String otherwise) {
        return value instanceof Value.Text text ? text.value() : otherwise;
    }

    public static Value.@Nullable Numeric number(@Nullable Value value) {
        return value instanceof Value.Numeric number ? number : null;
    }

    /** The value if it is an integer that fits a long. */
    public static long integer(@Nullable Value value, long otherwise) {
        return value instanceof Value.Int integer && integer.value().bitLength() < Long.SIZE
                ? integer.value().longValue()
                : otherwise;
    }

    /** The items of a list as text; any other item gives empty text. */
    public static List<String> texts(@Nullable Value value) {
        return items(value).stream().map(item -> text(item, "")).toList();
    }

    /** The items of a list as integers; any other item gives -1. */
    public static List<Long> integers(@Nullable Value value) {
        return items(value).stream().map(item -> integer(item, -1)).toList();
    }
}
