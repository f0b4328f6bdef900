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

    /** One key for three numbers from −2²⁰ up to 2²⁰. It costs less than a record, above all in a process that has just begun. */
    public static long key(int first, int second, int third) {
        // The odd factor keeps keys distinct, and scatters their hash codes.
        return (((((long) first << 21) + second) << 21) + third) * 0x9e37_79b9_7f4a_7c15L;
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
