package org.kerrgrid.surrogate.internal.lattice;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.surrogate.internal.firstorder.Field;
import org.kerrgrid.surrogate.internal.firstorder.Lazy;
import org.kerrgrid.surrogate.internal.firstorder.Samples;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/** Functions that are interpolated through the nodes of a lattice. */
public final class LatticeField<K> implements Field<K> {
    private final Chart chart;
    private final Map<K, Interpolant> interpolants;
    private final Lazy<List<LatticeField<K>>> errors;

    private LatticeField(
            Chart chart, Map<K, Interpolant> interpolants, Function<LatticeField<K>, List<LatticeField<K>>> errors) {
        this.chart = chart;
        this.interpolants = interpolants;
        this.errors = new Lazy<>(() -> errors.apply(this));
    }

    /** Functions without errors. */
    static <K> LatticeField<K> of(Chart chart, Collection<K> keys, Function<K, Interpolant> interpolant) {
        return new LatticeField<>(
                chart, keys.stream().collect(Collectors.toMap(key -> key, interpolant)), any -> List.of());
    }

    /**
     * The functions through samples at every node. They are meant to be summed, and their last coefficients are not all
     * small by chance, so those alone give the truncation. The errors of the samples are taken to have one sign.
     */
    public static <K> LatticeField<K> through(Chart chart, Samples<K> samples) {
        Location[] locations = new Location[chart.lattice().size()];
        int[] points = new int[locations.length];
        for (int point = 0; point < samples.orbits().size(); point++) {
            Location location = chart.locate(Potential.of(samples.orbits().get(point)));
            int index = chart.nodeAt(location);
            locations[index] = location;
            points[index] = point;
        }
        int missing = Arrays.asList(locations).indexOf(null);
        if (missing >= 0) {
            throw new BadInputException("the grid has no " + samples.table() + " at its point "
                    + Elements.describe(chart.lattice().orbit(missing)) + "; build it again");
        }
        Interpolant.Nodes nodes = new Interpolant.Nodes(chart, List.of(locations), Gaps.NONE);
        Function<ToDoubleBiFunction<K, Integer>, LatticeField<K>> field = numbers -> of(
                chart,
                samples.keys(),
                key -> Interpolant.of(nodes, samples.leading(key), i -> numbers.applyAsDouble(key, points[i])));
        return field.apply(samples::value)
                .withErrors(term -> term.back() == 0, key -> key, () -> List.of(field.apply(samples::error)));
    }

    /**
     * The same functions, whose errors are some terms of the truncation and some others.
     *
     * @param guide that of each function, as in {@link Truncation#of}
     */
    LatticeField<K> withErrors(
            Predicate<Truncation> terms, UnaryOperator<K> guide, Supplier<List<LatticeField<K>>> others) {
        return new LatticeField<>(
                chart,
                interpolants,
                field -> Stream.concat(
                                Truncation.all(chart.lattice()).stream()
                                        .filter(terms)
                                        .map(term ->
                                                of(chart, keys(), key -> get(key).error(term, get(guide.apply(key))))),
                                others.get().stream())
                        .toList());
    }

    private LatticeField<K> map(UnaryOperator<Interpolant> change) {
        return of(chart, keys(), key -> change.apply(get(key)));
    }

    Chart chart() {
        return chart;
    }

    Set<K> keys() {
        return interpolants.keySet();
    }

    Interpolant get(K key) {
        return Objects.requireNonNull(interpolants.get(key));
    }

    @Override
    public Function<K, Dual> at(Potential orbit) {
        Location location = chart.locate(orbit);
        return key -> get(key).at(location);
    }

    @Override
    public LatticeField<K> nearSpin(double a, boolean spinChanges) {
        double alongA = chart.alongSpin(a);
        return new LatticeField<>(
                chart,
                map(each -> each.nearSpin(alongA, spinChanges)).interpolants,
                any -> errors().stream()
                        .map(error -> error.nearSpin(a, spinChanges))
                        .toList());
    }

    @Override
    public List<LatticeField<K>> errors() {
        return errors.get();
    }
}
