package dev.barkport.internal.memory;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A few named values in order, which cannot be changed. Every part of a recording has such a map, and this one takes under
 * a third of the memory of a {@link LinkedHashMap}.
 */
public final class SmallMap<V> extends AbstractMap<String, V> {
    /** Up to this size, trying each key is about as quick as hashing. */
    private static final int MAX_SIZE = 8;

    /** Each key, followed by its value. */
    private final Object[] pairs;

    private SmallMap(Map<String, V> entries) {
        pairs = new Object[2 * entries.size()];
        int at = 0;
        for (Map.Entry<String, V> entry : entries.entrySet()) {
            pairs[at++] = entry.getKey();
            pairs[at++] = entry.getValue();
        }
    }

    /** An unchangeable copy of a map of any size, in its order. */
    public static <V> Map<String, V> copyOf(Map<String, V> entries) {
        return entries.size() <= MAX_SIZE
                ? new SmallMap<>(entries)
                : Collections.unmodifiableMap(new LinkedHashMap<>(entries));
    }

    @Override
    public int size() {
        return pairs.length / 2;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return indexOf(key) >= 0;
    }

    @Override
    public @Nullable V get(@Nullable Object key) {
        int at = indexOf(key);
        return at < 0 ? null : valueAfter(at);
    }

    private int indexOf(@Nullable Object key) {
        for (int at = 0; at < pairs.length; at += 2) {
            if (pairs[at].equals(key)) {
                return at;
            }
        }
        return -1;
    }

    @SuppressWarnings("unchecked")
    private V valueAfter(int at) {
        return (V) pairs[at + 1];
    }

    @Override
    public Set<Map.Entry<String, V>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return SmallMap.this.size();
            }

            @Override
            public Iterator<Map.Entry<String, V>> iterator() {
                return new PairIterator();
            }
        };
    }

    private final class PairIterator implements Iterator<Map.Entry<String, V>> {
        private int at;

        @Override
        public boolean hasNext() {
            return at < pairs.length;
        }

        @Override
        public Map.Entry<String, V> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            Map.Entry<String, V> entry = new SimpleImmutableEntry<>((String) pairs[at], valueAfter(at));
            at += 2;
            return entry;
        }
    }
}
