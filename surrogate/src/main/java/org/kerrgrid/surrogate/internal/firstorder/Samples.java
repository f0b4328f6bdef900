package org.kerrgrid.surrogate.internal.firstorder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.quantity.Monomial;

/** The values of some functions at the points of a grid, from which a {@link Field} is made. A value that is not set is zero. */
public final class Samples<K> {
    private final String table;
    private final int capacity;
    private final Function<K, Monomial> leading;
    private final List<Elements> orbits = new ArrayList<>();
    private final Map<K, double[]> values = new LinkedHashMap<>();
    private final Map<K, double[]> errors = new HashMap<>();

    /**
     * No points yet.
     *
     * @param table what messages call the values
     * @param capacity the most points that there will be
     * @param leading the factor of each function that is divided out. A point at which it vanishes is left out
     */
    public Samples(String table, int capacity, Function<K, Monomial> leading) {
        this.table = table;
        this.capacity = capacity;
        this.leading = leading;
    }

    public void addPoint(Elements orbit) {
        orbits.add(orbit);
    }

    /** Sets a function, and its absolute error, at the point that was added last. */
    public void set(K key, double value, double error) {
        values.computeIfAbsent(key, any -> new double[capacity])[orbits.size() - 1] = value;
        errors.computeIfAbsent(key, any -> new double[capacity])[orbits.size() - 1] = error;
    }

    public String table() {
        return table;
    }

    public List<Elements> orbits() {
        return orbits;
    }

    public Set<K> keys() {
        return values.keySet();
    }

    public Monomial leading(K key) {
        return leading.apply(key);
    }

    public double value(K key, int point) {
        return Objects.requireNonNull(values.get(key))[point];
    }

    public double error(K key, int point) {
        return Objects.requireNonNull(errors.get(key))[point];
    }
}
