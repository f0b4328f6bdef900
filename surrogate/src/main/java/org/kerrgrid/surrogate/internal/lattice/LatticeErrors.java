package org.kerrgrid.surrogate.internal.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.FloorError;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.chebyshev.ChebyshevBasis;

/**
 * Estimates the error of {@link LatticeAmplitudes} at some orbits. It adds in quadrature the {@link FloorError} and, for each
 * axis, the first Chebyshev term that is missing, which errs by twice its coefficient. That coefficient is the last one
 * times the ratio of the last to the one before. Both are taken as root sums of squares over the modes, which decay far
 * more regularly than those of any single mode.
 */
record LatticeErrors(LatticeAmplitudes source, Lattice lattice, List<Orbit> orbits) {
    /** Without it, the estimate is about as often below the true error as above. */
    private static final double SAFETY = 2;

    /** A mode that is everywhere below this share of the floor adds nothing to the error. */
    private static final double NEGLIGIBLE = 0.01;

    /** The positions of some modes, and the weights of all, with which the squares of those are summed. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Norm(int[] chosen, double[] weights) {}

    /** As {@link AmplitudeSource#errors}, for amplitudes with this relative floor. */
    double[] of(double[] weights, double floor) {
        Norm norm = significant(weights, floor);
        double[] squares = floorPower(norm, floor);
        for (int axis = 0; axis < LatticeAmplitudes.AXES; axis++) {
            if (!lattice.axes().get(axis).isFixed()) {
                addSquares(missingTerm(norm, axis), squares);
            }
        }
        addSquares(hiddenSpinError(norm, floor), squares);
        return Arrays.stream(squares).map(square -> SAFETY * Math.sqrt(square)).toArray();
    }

    private static void addSquares(double[] terms, double[] sums) {
        Arrays.setAll(sums, o -> sums[o] + terms[o] * terms[o]);
    }

    private Norm significant(double[] weights, double floor) {
        double[] peaks = new double[weights.length];
        Arrays.setAll(peaks, i -> weights[i] > 0 ? Math.sqrt(weights[i]) * source.peak(i) : 0);
        double least = NEGLIGIBLE * floor * Arrays.stream(peaks).max().orElse(0);
        return new Norm(
                IntStream.range(0, peaks.length).filter(i -> peaks[i] > least).toArray(), weights);
    }

    /** The floor is a share of the modes of degree 2, so those are needed whatever their weights. */
    private double[] floorPower(Norm norm, double floor) {
        List<SphericalMode> modes = source.modes();
        int[] needed = IntStream.range(0, modes.size())
                .filter(i -> modes.get(i).degree() == 2 || Arrays.binarySearch(norm.chosen, i) >= 0)
                .toArray();
        List<SphericalMode> those = Arrays.stream(needed).mapToObj(modes::get).toList();
        double[] weights =
                Arrays.stream(needed).mapToDouble(i -> norm.weights[i]).toArray();
        return Arrays.stream(source.amplitudes(orbits, needed))
                .mapToDouble(amplitudes -> FloorError.power(those, amplitudes, weights, floor))
                .toArray();
    }

    /** Odd modes have only a constant on two nodes of which one is left out, and take the decay of the even ones. */
    private double[] missingTerm(Norm norm, int axis) {
        double[] last = sizes(norm, axis, (basis, t) -> coefficient(basis, 0, basis.degree() > 0 ? 1 : 0));
        double[] before = sizes(norm, axis, (basis, t) -> coefficient(basis, 1, 1));
        double[] errors = sizes(norm, axis, (basis, t) -> coefficient(basis, 0, 2 * basis.envelope(t)));
        Arrays.setAll(errors, o -> last[o] > 0 && last[o] < before[o] ? errors[o] * last[o] / before[o] : errors[o]);
        return errors;
    }

    /** Modes that were interpolated in a as they were read are given the relative error of the highest that were not. */
    private double[] hiddenSpinError(Norm norm, double floor) {
        int[] hidden =
                Arrays.stream(norm.chosen).filter(i -> !source.hasEverySpin(i)).toArray();
        if (hidden.length == 0) {
            return new double[orbits.size()];
        }
        double[] ofHighest = source.modes().stream()
                .mapToDouble(mode -> mode.degree() == LatticeLoader.HIGHEST_DEGREE_AT_EVERY_SPIN ? 1 : 0)
                .toArray();
        Norm highest = significant(ofHighest, floor);
        double[] errors = missingTerm(highest, LatticeAmplitudes.SPIN_AXIS);
        double[] shown = sizes(highest, source.amplitudes(orbits, highest.chosen));
        double[] sizes = sizes(new Norm(hidden, norm.weights), source.amplitudes(orbits, hidden));
        Arrays.setAll(errors, o -> shown[o] > 0 ? errors[o] / shown[o] * sizes[o] : 0);
        return errors;
    }

    /** The weights of the nodes in the coefficient that is so many before the last, times a factor. */
    private static double[] coefficient(ChebyshevBasis basis, int beforeLast, double factor) {
        return Arrays.stream(basis.coefficient(Math.max(0, basis.degree() - beforeLast)))
                .map(weight -> factor * weight)
                .toArray();
    }

    private double[] sizes(Norm norm, int axis, BiFunction<ChebyshevBasis, Double, double[]> along) {
        return sizes(norm, source.combine(orbits, norm.chosen, axis, along, 0));
    }

    /** The norm of the complex values of its modes, at each orbit. */
    private static double[] sizes(Norm norm, double[][] values) {
        double[] sizes = new double[values.length];
        for (int o = 0; o < sizes.length; o++) {
            for (int i = 0; i < values[o].length; i++) {
                sizes[o] += norm.weights[norm.chosen[i / 2]] * values[o][i] * values[o][i];
            }
            sizes[o] = Math.sqrt(sizes[o]);
        }
        return sizes;
    }
}
