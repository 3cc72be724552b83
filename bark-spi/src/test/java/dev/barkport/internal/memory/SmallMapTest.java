package dev.barkport.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmallMapTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8, 9})
    void isAnOrderedCopyThatCannotChange(int size) {
        Map<String, Integer> original = new LinkedHashMap<>();
        for (int i = size; i > 0; i--) {
            original.put("key" + i, i);
        }
        Map<String, Integer> copy = SmallMap.copyOf(original);

        assertThat(copy).containsExactlyEntriesOf(original).hasSameHashCodeAs(original);
        assertThat(original).isEqualTo(copy);
        assertThat(copy.get("key0")).isNull();
        assertThatThrownBy(() -> copy.put("key1", 0)).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> copy.remove("key1")).isInstanceOf(UnsupportedOperationException.class);
        original.clear();
        assertThat(copy).hasSize(size).containsEntry("key1", 1);
    }
}
