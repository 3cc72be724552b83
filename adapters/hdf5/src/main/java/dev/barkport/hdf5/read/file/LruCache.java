package dev.barkport.hdf5.read.file;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cache for several threads that forgets what was used longest ago, and always keeps the newest value. */
public final class LruCache<K, V> {
    /** About what the map itself spends on an entry. */
    private static final int BYTES_PER_ENTRY = 128;

    private record SizedValue<V>(V value, long bytes) {}

    private final Map<K, SizedValue<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final long capacity;
    private long used;

    LruCache(long capacityInBytes) {
        this.capacity = capacityInBytes;
    }

    public synchronized @Nullable V get(K key) {
        SizedValue<V> entry = entries.get(key);
        return entry == null ? null : entry.value();
    }

    /** Adds a value unless the key has one, and returns the one that it has now. */
    public synchronized V add(K key, V value, long bytes) {
        SizedValue<V> present = entries.putIfAbsent(key, new SizedValue<>(value, bytes + BYTES_PER_ENTRY));
        if (present != null) {
            return present.value();
        }
        used += bytes + BYTES_PER_ENTRY;
        for (Iterator<SizedValue<V>> oldest = entries.values().iterator(); used > capacity && entries.size() > 1; ) {
            used -= oldest.next().bytes();
            oldest.remove();
        }
        return value;
    }

    public synchronized void remove(K key) {
        SizedValue<V> entry = entries.remove(key);
        used -= entry == null ? 0 : entry.bytes();
    }
}
