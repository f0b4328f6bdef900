package org.kerrgrid.surrogate.internal.fitted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.firstorder.Field;
import org.kerrgrid.surrogate.internal.firstorder.Samples;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.patches.Patchwork;
import org.kerrgrid.surrogate.internal.patches.Place;
import org.kerrgrid.surrogate.internal.patches.Tiling;
import org.kerrgrid.surrogate.internal.quantity.Monomial;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.regression.Observation;
import org.kerrgrid.surrogate.internal.regression.SeriesFit;

/**
 * Functions that are fitted to samples at scattered points. A patch is fitted when it is first needed. Functions with the same
 * leading factor and of about the same size share one regression.
 */
final class ScatteredField<K> implements Field<K> {
    /** The most points of a patch, which keeps its fit to a fraction of a second. */
    private static final int MOST_POINTS = 300;

    /** No sample is taken to be better than this share of its function's size. */
    private static final double LEAST_NOISE = 1e-9;

    /** These assume no symmetry. */
    private static final List<FitVariable> VARIABLES = List.of(
            FitVariable.SPIN,
            FitVariable.COSINE,
            FitVariable.E_SQUARED,
            FitVariable.FREQUENCY_RATIO,
            FitVariable.SLOW_SPEED);

    private final Function<K, Monomial> leading;
    private final Patchwork<Patch<K>> patches;

    /** Which of the errors of the series these functions are; null for the series themselves. */
    private final @Nullable Integer error;

    private record Patch<K>(FitCoordinates coordinates, Map<K, SeriesFit> series) {}

    private ScatteredField(Function<K, Monomial> leading, Patchwork<Patch<K>> patches, @Nullable Integer error) {
        this.leading = leading;
        this.patches = patches;
        this.error = error;
    }

    /** The functions through samples in a box. */
    static <K> ScatteredField<K> through(Lattice box, Samples<K> samples) {
        List<double[]> numbers = samples.orbits().stream()
                .map(at -> OrbitNumber.valuesOf(OrbitNumber.withSlopes(at)))
                .toList();
        if (numbers.isEmpty()) {
            throw new BadInputException(
                    "no point of the grid has a row in the table " + samples.table() + "; build it again");
        }
        List<Tiling.Tile<Integer>> tiles =
                Tiling.of(numbers.stream().map(Place::of).toList(), MOST_POINTS);
        return new ScatteredField<>(
                samples::leading,
                Patchwork.of(
                        tiles.stream().map(Tiling.Tile::cell).toList(),
                        i -> fit(box, samples, numbers, tiles.get(i).members())),
                null);
    }

    private static <K> Patch<K> fit(Lattice box, Samples<K> samples, List<double[]> numbers, List<Integer> members) {
        FitCoordinates coordinates = FitCoordinates.of(
                VARIABLES, box, members.stream().map(numbers::get).toList());
        record Group(Monomial leading, long decade) {}
        Map<Group, List<K>> groups = new LinkedHashMap<>();
        for (K key : samples.keys()) {
            double size = members.stream()
                            .mapToDouble(i -> Math.abs(samples.value(key, i)))
                            .sum()
                    / members.stream()
                            .mapToDouble(i -> samples.leading(key).at(numbers.get(i)))
                            .sum();
            if (size > 0 && Double.isFinite(size)) {
                groups.computeIfAbsent(
                                new Group(samples.leading(key), Math.round(Math.log10(size))), any -> new ArrayList<>())
                        .add(key);
            }
        }
        Map<K, SeriesFit> series = new HashMap<>();
        groups.forEach((group, keys) -> {
            List<Observation> observations = new ArrayList<>();
            for (int i : members) {
                double factor = group.leading.at(numbers.get(i));
                if (factor > 0) {
                    double stated = keys.stream()
                            .mapToDouble(key -> Math.abs(samples.error(key, i)))
                            .average()
                            .orElseThrow();
                    observations.add(new Observation(
                            coordinates.at(numbers.get(i)),
                            QuantityFit.TYPICAL_SHARE * stated / factor
                                    + LEAST_NOISE * Math.pow(10, (double) group.decade),
                            keys.stream()
                                    .mapToDouble(key -> samples.value(key, i) / factor)
                                    .toArray()));
                }
            }
            List<SeriesFit> fits = SeriesFit.of(
                    observations, coordinates.usualFalloff(variable -> 0), members.hashCode() + series.size());
            IntStream.range(0, keys.size()).forEach(k -> series.put(keys.get(k), fits.get(k)));
        });
        return new Patch<>(coordinates, series);
    }

    @Override
    public Function<K, Dual> at(Potential potential) {
        Elements at = potential.elements();
        Dual[] orbit = OrbitNumber.withSlopes(at);
        double[] numbers = OrbitNumber.valuesOf(orbit);
        List<Patchwork.Share<Patch<K>>> shares = patches.at(at, orbit);
        return key -> {
            Dual sum = Dual.ZERO;
            for (var share : shares) {
                SeriesFit series = share.patch().series.get(key);
                if (series != null) {
                    FitCoordinates coordinates = share.patch().coordinates;
                    double[] t = coordinates.at(numbers);
                    double[] function = error == null
                            ? series.at(t)
                            : MathArrays.scale(FittedData.COVERAGE, series.errorAt(error, t));
                    sum = sum.plus(coordinates.chain(function, orbit, numbers).times(share.weight()));
                }
            }
            return sum.times(leading.apply(key).at(orbit, numbers));
        };
    }

    @Override
    public List<ScatteredField<K>> errors() {
        return IntStream.range(0, error == null ? SeriesFit.ERRORS : 0)
                .mapToObj(k -> new ScatteredField<>(leading, patches, k))
                .toList();
    }
}
