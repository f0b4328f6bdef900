package org.kerrgrid.evolver.internal.interpolation;

import java.util.Arrays;
import java.util.List;

/**
 * The estimated error of an interpolant: along each axis the last Chebyshev coefficients on the nearby lines of nodes,
 * continued at their rate of decay, plus the errors of the values at the nodes, carried through without cancellation.
 */
final class ErrorMap {
    /** Slower decay than this per degree is noise, whose further terms do not add up. */
    private static final double SLOWEST_DECAY = 0.75;

    /** The next coefficient is taken as this many times what the mean decay so far would make it. */
    private static final double SAFETY = 2;

    private final List<ChebyshevBasis> bases;
    private final Tensor ofNodes;
    private final Tensor[] ofLines = new Tensor[4];

    ErrorMap(Tensor values, Tensor errors, List<ChebyshevBasis> bases) {
        this.bases = bases;
        ofNodes = errors;
        Arrays.setAll(ofLines, d -> tails(values, d, bases.get(d)));
    }

    /** For each line along an axis, a bound on the terms left out, each of which errs by twice its coefficient. */
    private static Tensor tails(Tensor values, int axis, ChebyshevBasis basis) {
        int degree = basis.degree();
        Tensor last = values.apply(axis, basis.coefficient(degree));
        Tensor before = values.apply(axis, basis.coefficient(Math.max(0, degree - 1)));
        double size = values.largest();
        double decay = size == 0 || degree == 0 ? 0 : Math.pow(last.largest() / size, 1.0 / degree);
        if (size > 0 && degree > 1) {
            // One coefficient can be small by symmetry or by chance, but hardly two in a row.
            decay = Math.max(decay, Math.pow(before.largest() / size, 1.0 / (degree - 1)));
        }
        double ratio = Math.min(SLOWEST_DECAY, decay);
        // Two nodes show no decay.
        double rest = Math.max(degree < 2 ? 1 : Math.min(1, SAFETY * ratio), ratio / (1 - ratio));
        double[] tails = new double[last.data().length];
        Arrays.setAll(tails, i -> 2 * rest * Math.max(Math.abs(last.data()[i]), ratio * Math.abs(before.data()[i])));
        return last.with(tails);
    }

    double at(Location at) {
        double[][] weights = new double[4][];
        Arrays.setAll(
                weights,
                d -> Arrays.stream(bases.get(d).weights(at.coordinate(d).value()))
                        .map(Math::abs)
                        .toArray());
        double error = contract(ofNodes, weights);
        for (int d = 0; d < 4; d++) {
            double[][] across = weights.clone();
            across[d] = new double[] {bases.get(d).envelope(at.coordinate(d).value())};
            error += contract(ofLines[d], across);
        }
        return error;
    }

    private static double contract(Tensor tensor, double[][] weights) {
        Tensor result = tensor;
        for (int d = 0; d < 4; d++) {
            result = result.apply(d, weights[d]);
        }
        return result.data()[0];
    }
}
