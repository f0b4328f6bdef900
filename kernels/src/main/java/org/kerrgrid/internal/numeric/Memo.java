package org.kerrgrid.internal.numeric;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * Remembers the values of a pure function, and forgets them all when they outgrow a limit. Thread-safe: two threads may
 * compute one value, but neither waits.
 */
public final class Memo<K, V> {
    private final Map<K, V> values = new ConcurrentHashMap<>();
    private final AtomicLong held = new AtomicLong();
    private final long limit;
    private final ToLongFunction<V> size;

    /** A memo whose values' sizes, in any unit, add up to about the limit at most. */
    public Memo(long limit, ToLongFunction<V> size) {
        this.limit = limit;
        this.size = size;
    }

    public V get(K key, Function<K, V> function) {
        V value = values.get(key);
        if (value == null) {
            value = function.apply(key);
            if (held.addAndGet(size.applyAsLong(value)) > limit) {
                values.clear();
                held.set(size.applyAsLong(value));
            }
            values.put(key, value);
        }
        return value;
    }
}
