package dev.barkport.arf;

import dev.barkport.common.Values;
import dev.barkport.hdf5.write.Storable;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Takes the model's fields out of an object's attributes. One is taken only if the writer can give it back as it was;
 * otherwise it stays an ordinary attribute.
 */
final class Fields {
    private final Map<String, Value> rest;
    private Spelling spelling = Spelling.USUAL;

    Fields(Map<String, Value> stored) {
        rest = new LinkedHashMap<>(stored);
    }

    @Nullable
    Value peek(String name) {
        return rest.get(name);
    }

    void remove(String name) {
        rest.remove(name);
    }

    /** Supplies a required attribute that is missing. */
    void require(String name, Value otherwise) {
        rest.putIfAbsent(name, otherwise);
    }

    void note(UnaryOperator<Spelling> change) {
        spelling = change.apply(spelling);
    }

    /** Notes an attribute that is left and that the writer would not store of its own accord. */
    void keepUnless(String name, Predicate<Value> allowed) {
        Value value = rest.get(name);
        if (value != null && !allowed.test(value)) {
            spelling = spelling.withVerbatim(name);
        }
    }

    Value.@Nullable Numeric takeNumber(String name) {
        return Spelling.scalar(peek(name)) instanceof Value.Numeric number && take(name, number) ? number : null;
    }

    @Nullable
    Double takeDouble(String name) {
        return Spelling.scalar(peek(name)) instanceof Value.Numeric number && take(name, Value.of(number.doubleValue()))
                ? Double.valueOf(number.doubleValue())
                : null;
    }

    /** Empty if there is no such text. */
    String takeText(String name) {
        return Spelling.scalar(peek(name)) instanceof Value.Text text && take(name, text) ? text.value() : "";
    }

    /** A list of so many texts; none if there is no such list, or if all are empty and that is not wanted. */
    List<String> takeTexts(String name, int count, boolean evenIfBlank) {
        List<String> texts = Values.texts(Spelling.meaning(peek(name)));
        boolean fits = texts.size() == count && (evenIfBlank || texts.stream().anyMatch(text -> !text.isEmpty()));
        return fits && take(name, Values.texts(texts)) ? texts : List.of();
    }

    /** A list of so many numbers, not all of them NaN; none if there is no such list. */
    List<Double> takeDoubles(String name, int count) {
        List<Double> numbers = Values.items(Spelling.meaning(peek(name))).stream()
                .map(item -> item instanceof Value.Numeric number ? number.doubleValue() : Double.NaN)
                .toList();
        boolean fits = numbers.size() == count && numbers.stream().anyMatch(number -> !number.isNaN());
        return fits && take(name, Value.of(numbers.stream().map(Value::of).toList())) ? numbers : List.of();
    }

    /** Removes an attribute if it is some spelling of {@code usual}. */
    boolean take(String name, Value usual) {
        Value stored = rest.get(name);
        if (stored == null) {
            return false;
        }
        Spelling noted = spelling.noting(name, usual, stored);
        if (!stored.equals(usual)
                && !Storable.readBack(noted.apply(name, usual)).equals(Optional.of(stored))) {
            return false;
        }
        spelling = noted;
        rest.remove(name);
        return true;
    }

    /** What is left, with the origin. */
    Attributes attributes() {
        Attributes attributes = Attributes.of(rest);
        return spelling.equals(Spelling.USUAL) ? attributes : attributes.withOrigin(ArfFormat.ID, spelling.origin());
    }
}
