package org.kerrgrid.surrogate.internal.format2;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.surrogate.internal.fitted.QuantityFit;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/**
 * The weights with which the values at the points of a grid add up to an amplitude at any orbit. They are the same for all
 * the modes of one class. What is smooth is the amplitude over the factor of its class and over (1 − e²)/p.
 */
final class ModeWeights {
    private final QuantityFit fit;
    private final int points;

    /** The positions of the points at which the class does not vanish, and the factor at each. */
    private final int[] used;

    private final double[] factors;
    private final PointWeights weights;

    /** Callers often ask for one mode after another at the same orbits. */
    private volatile @Nullable Answer last;

    @SuppressWarnings("ArrayRecordComponent") // The record is never compared.
    private record Answer(double[][] orbits, double[][] weights) {}

    /** For a class, whose falloff is that of the fit of its sketches. */
    ModeWeights(QuantityFit fit, List<AmplitudeSketch> sketches) {
        this.fit = fit;
        points = sketches.size();
        used = IntStream.range(0, points)
                .filter(i -> factor(sketches.get(i).orbitNumbers()) > 0)
                .toArray();
        factors = Arrays.stream(used)
                .mapToDouble(i -> factor(sketches.get(i).orbitNumbers()))
                .toArray();
        weights = new PointWeights(
                Arrays.stream(used).mapToObj(i -> sketches.get(i).observe(fit)).toList(),
                fit.series().falloff(),
                fit.series().unit());
    }

    /** The rough size of the amplitudes of an orbit, from its p and e². */
    static double size(double p, double e2) {
        return (1 - e2) / p;
    }

    private double factor(double[] numbers) {
        return fit.quantity().scattered().at(numbers) * size(OrbitNumber.P.in(numbers), OrbitNumber.E2.in(numbers));
    }

    /** For each orbit, given by its {@link OrbitNumber}s, the weight of each point. The caller must not change them. */
    double[][] at(List<double[]> orbits) {
        double[][] asked = orbits.toArray(double[][]::new);
        Answer known = last;
        if (known == null || !Arrays.deepEquals(known.orbits, asked)) {
            known = new Answer(asked, solve(orbits));
            last = known;
        }
        return known.weights;
    }

    private double[][] solve(List<double[]> orbits) {
        double[][] ofSmooth =
                weights.at(orbits.stream().map(fit.coordinates()::at).toList());
        double[][] all = new double[orbits.size()][points];
        for (int orbit = 0; orbit < all.length; orbit++) {
            double factor = factor(orbits.get(orbit));
            for (int i = 0; i < used.length; i++) {
                all[orbit][used[i]] = ofSmooth[orbit][i] * factor / factors[i];
            }
        }
        return all;
    }
}
