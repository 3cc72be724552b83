package dev.barkport.arf.attribute;

import dev.barkport.common.Values;
import dev.barkport.hdf5.write.Hdf5Capacity;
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
 * Takes the model's fields, such as a rate or units, out of an object's attributes. One is taken only if the writer can
 * give it back as it was; otherwise it stays an ordinary attribute.
 */
public final class FieldExtractor {
    private final Map<String, Value> rest;
    private ArfOrigin origin = ArfOrigin.USUAL;

    public FieldExtractor(Map<String, Value> stored) {
        rest = new LinkedHashMap<>(stored);
    }

    @Nullable
    public Value peek(String name) {
        return rest.get(name);
    }

    public void remove(String name) {
        rest.remove(name);
    }

    /** Supplies a required attribute that is missing. */
    public void supply(String name, Value otherwise) {
        rest.putIfAbsent(name, otherwise);
    }

    public void updateOrigin(UnaryOperator<ArfOrigin> change) {
        origin = change.apply(origin);
    }

    /** Marks a remaining attribute that ARF does not allow, so that the writer stores it all the same. */
    public void markVerbatimUnless(String name, Predicate<Value> allowed) {
        Value value = rest.get(name);
        if (value != null && !allowed.test(value)) {
            origin = origin.withVerbatim(name);
        }
    }

    public Value.@Nullable Numeric takeNumber(String name) {
        return AttributeValues.scalar(peek(name)) instanceof Value.Numeric number && take(name, number) ? number : null;
    }

    @Nullable
    public Double takeDouble(String name) {
        return AttributeValues.scalar(peek(name)) instanceof Value.Numeric number
                        && take(name, Value.of(number.doubleValue()))
                ? Double.valueOf(number.doubleValue())
                : null;
    }

    /** Empty if there is no such text. */
    public String takeText(String name) {
        return AttributeValues.scalar(peek(name)) instanceof Value.Text text && take(name, text) ? text.value() : "";
    }

    /** A list of so many texts; none if there is no such list, or if all are empty and that is not wanted. */
    public List<String> takeTexts(String name, int count, boolean evenIfBlank) {
        List<String> texts = Values.texts(AttributeValues.plain(peek(name)));
        boolean fits = texts.size() == count && (evenIfBlank || texts.stream().anyMatch(text -> !text.isEmpty()));
        return fits && take(name, Values.texts(texts)) ? texts : List.of();
    }

    /** A list of so many numbers, not all of them NaN; none if there is no such list. */
    public List<Double> takeDoubles(String name, int count) {
        List<Double> numbers = Values.items(AttributeValues.plain(peek(name))).stream()
                .map(item -> item instanceof Value.Numeric number ? number.doubleValue() : Double.NaN)
                .toList();
        boolean fits = numbers.size() == count && numbers.stream().anyMatch(number -> !number.isNaN());
        return fits && take(name, Value.of(numbers.stream().map(Value::of).toList())) ? numbers : List.of();
    }

    /** Removes an attribute if the writer can give it back exactly, from {@code usual} and a type noted in the origin. */
    public boolean take(String name, Value usual) {
        Value stored = rest.get(name);
        if (stored == null) {
            return false;
        }
        ArfOrigin noted = origin.withTypeOf(name, usual, stored);
        if (!stored.equals(usual)
                && !Hdf5Capacity.readBack(noted.respell(name, usual)).equals(Optional.of(stored))) {
            return false;
        }
        origin = noted;
        rest.remove(name);
        return true;
    }

    /** What is left, with the origin. */
    public Attributes attributes() {
        Attributes attributes = Attributes.of(rest);
        return origin.mapping().entries().isEmpty()
                ? attributes
                : attributes.withOrigin(ArfSpec.FORMAT_ID, origin.mapping());
    }
}
