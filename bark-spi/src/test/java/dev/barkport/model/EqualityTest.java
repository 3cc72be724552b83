package dev.barkport.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The records that spell out equals and hashCode. */
class EqualityTest {
    @Test
    void everyComponentCounts() {
        List<Object> values = distinctValues();
        List<Object> copies = distinctValues();
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            assertThat(copies.stream().filter(value::equals)).containsExactly(copies.get(i));
            assertThat(value).hasSameHashCodeAs(copies.get(i));
        }
    }

    private static List<Object> distinctValues() {
        return List.of(
                new Value.Null(),
                Value.of(true),
                Value.of(false),
                Value.of(0),
                Value.of(1),
                Value.of(0.0),
                Value.of(-0.0),
                Value.of(Double.NaN),
                Value.of("0"),
                Value.of("1"),
                Value.of(List.of()),
                Value.of(List.of(Value.of(0))),
                Value.of(Map.of()),
                Value.of(Map.of("a", Value.of(0))),
                new Value.Typed(ElementType.INT32, List.of(), Value.of(0)),
                new Value.Typed(ElementType.INT16, List.of(), Value.of(0)),
                new Value.Typed(ElementType.INT16, List.of(), new Value.Null()),
                new Value.Typed(ElementType.INT16, List.of(1L), new Value.Null()),
                new DataType.Text(0),
                new DataType.Text(1),
                new Timebase(null, null, ""),
                Timebase.of(1),
                Timebase.of(1).withOffset(Value.of(1), "s"),
                Timebase.of(1).withOffset(Value.of(2), "s"),
                Timebase.of(1).withOffset(Value.of(2), "ms"));
    }
}
