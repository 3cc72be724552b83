package dev.barkport.hdf5.read;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cache for several threads that forgets what was used longest ago, and always keeps the newest value. */
final class Lru<K, V> {
    private static final int BYTES_PER_ENTRY = 128;

    private record Weighed<V>(V value, long bytes) {}

    private final Map<K, Weighed<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final long capacity;
    private long used;

    Lru(long capacityInBytes) {
        this.capacity = capacityInBytes;
    }

    synchronized @Nullable V get(K key) {
        Weighed<V> entry = entries.get(key);
        return entry == null ? null : entry.value();
    }

    /** Adds a value unless the key has one, and returns the one that it has now. */
    synchronized V add(K key, V value, long bytes) {
        Weighed<V> present = entries.putIfAbsent(key, new Weighed<>(value, bytes + BYTES_PER_ENTRY));
        if (present != null) {
            return present.value();
        }
        used += bytes + BYTES_PER_ENTRY;
        for (Iterator<Weighed<V>> oldest = entries.values().iterator(); used > capacity && entries.size() > 1; ) {
            used -= oldest.next().bytes();
            oldest.remove();
        }
        return value;
    }

    synchronized void remove(K key) {
        Weighed<V> entry = entries.remove(key);
        used -= entry == null ? 0 : entry.bytes();
    }
}
