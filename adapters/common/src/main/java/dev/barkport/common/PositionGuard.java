package dev.barkport.common;

import dev.barkport.format.Context;
import dev.barkport.model.Value;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Guards the corrections that describe channels or columns by position. They are right only while those stay in their
 * order, so a hint records the native names, units and scales by which a change of order shows.
 */
final class PositionGuard {
    /** The fields about channels begin with the first, and those about columns with the second. */
    private static final List<String> PREFIXES = List.of("channel", "column");

    private static final List<String> TELLING_FIELDS = List.of("_names", "_units", "_scales");

    private PositionGuard() {}

    /** The native lists that the corrections rely on and do not quote themselves. */
    static Value.Mapping reliedOn(Value.Mapping corrections, Map<String, Value> asRead) {
        Map<String, Value> lists = new LinkedHashMap<>();
        for (String prefix : PREFIXES) {
            for (String field : byPosition(corrections, prefix).isEmpty() ? List.<String>of() : TELLING_FIELDS) {
                if (asRead.get(prefix + field) instanceof Value.Sequence list
                        && corrections.get(prefix + field) == null) {
                    lists.put(prefix + field, list);
                }
            }
        }
        return Value.of(lists);
    }

    /** The corrections without those whose channels or columns may have moved, of which it warns. */
    static Value.Mapping stillValid(
            Value.Mapping corrections,
            Value.Mapping reliedOn,
            Map<String, Value> asRead,
            String place,
            Context context) {
        Map<String, Value> valid = new LinkedHashMap<>(corrections.entries());
        for (String prefix : PREFIXES) {
            List<String> keys = byPosition(corrections, prefix);
            if (!keys.isEmpty()
                    && TELLING_FIELDS.stream()
                            .map(field -> prefix + field)
                            .anyMatch(key -> mayHaveMoved(expected(key, corrections, reliedOn), asRead.get(key)))) {
                keys.forEach(valid::remove);
                Hint.stale(context, place, "its " + String.join(", ", keys));
            }
        }
        // Release 1.0.0 recorded no positions. Its names are kept, since most files were never edited.
        if (byPosition(Value.of(valid), "channel").contains("channel_names")
                && asRead.get("channel_units") instanceof Value.Sequence units
                && expected("channel_units", corrections, reliedOn) == null) {
            context.warn(
                    "unchecked-hint",
                    place,
                    "the hint names the channels " + Corrections.was(valid.get("channel_names"))
                            + " by position, and cannot tell whether they have moved; their units are now " + units
                            + ". If that does not fit, correct channel_names in the hint");
        }
        return Value.of(valid);
    }

    private static List<String> byPosition(Value.Mapping corrections, String prefix) {
        return corrections.entries().keySet().stream()
                .filter(key ->
                        key.startsWith(prefix + "_") && Corrections.was(corrections.get(key)) instanceof Value.Sequence)
                .toList();
    }

    private static @Nullable Value expected(String key, Value.Mapping corrections, Value.Mapping reliedOn) {
        return corrections.get(key) == null ? reliedOn.get(key) : Corrections.read(corrections.get(key));
    }

    /** A change at one position is an edit in place; moving anything changes at least two. */
    private static boolean mayHaveMoved(@Nullable Value expected, @Nullable Value present) {
        if (!(expected instanceof Value.Sequence before)) {
            return false;
        }
        int count = before.items().size();
        List<Value> now = present instanceof Value.Sequence list
                ? list.items()
                : Collections.nCopies(count, present == null ? Value.Null.INSTANCE : present);
        return now.size() != count
                || IntStream.range(0, count)
                                .filter(i -> !now.get(i).equals(before.items().get(i)))
                                .count()
                        > 1;
    }
}
