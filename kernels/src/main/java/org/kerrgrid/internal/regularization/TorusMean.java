package org.kerrgrid.internal.regularization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.hipparchus.util.MathArrays;
import org.kerrgrid.KernelException;
import org.kerrgrid.internal.geodesic.NodeCounts;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.geodesic.OrbitTorus.PolarNode;
import org.kerrgrid.internal.geodesic.OrbitTorus.RadialNode;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.point.Estimate;

/** Means over the torus of an orbit, by the midpoint rule on more and more nodes. */
public final class TorusMean {
    private static final int FIRST_COUNT = 4;
    private static final int MAX_POLAR = 256;

    private TorusMean() {}

    /** Some means, and the size of the terms in them. */
    @SuppressWarnings("ArrayRecordComponent")
    public record NodeSum(double[] values, double size) {}

    /** The means on these counts of nodes. */
    public interface Rule {
        NodeSum on(int radial, int polar);
    }

    /**
     * The Fourier coefficient, in the angles conjugate to the actions, of f/ṫ for a function f that is even in ṙ and in θ̇.
     * For the shift d = 0 that is ⟨f⟩/Γ. The tolerance is relative to the mean of |f|.
     */
    static Estimate of(
            OrbitTorus torus, HarmonicShift d, double tolerance, ToDoubleBiFunction<RadialNode, PolarNode> function) {
        Estimate mean = refined(torus, d, tolerance, (radial, polar) -> on(torus, d, radial, polar, function))
                .get(0);
        double gamma = torus.averages().gamma().hi();
        return new Estimate(mean.value() / gamma, mean.error() / gamma);
    }

    /**
     * Refines the radial and then the polar nodes until no mean changes by more than a tolerance relative to the size.
     *
     * @param largest the largest shift in the means
     */
    public static List<Estimate> refined(OrbitTorus torus, HarmonicShift largest, double tolerance, Rule rule) {
        int first = FIRST_COUNT * Integer.highestOneBit(1 + Math.abs(largest.k()) + Math.abs(largest.n()));
        int[] counts = {torus.circular() ? 1 : first, torus.equatorial() ? 1 : first};
        double[] means = rule.on(counts[0], counts[1]).values;
        double error = 0;
        for (int axis = 0; axis < 2; axis++) {
            for (boolean settled = counts[axis] == 1; !settled; ) {
                int before = counts[axis];
                counts[axis] = Integer.bitCount(before) == 1 ? before * 3 / 2 : before * 4 / 3;
                if (counts[axis] > (axis == 0 ? NodeCounts.MAX_RADIAL : Math.max(MAX_POLAR, 4 * first))) {
                    throw new KernelException("an average over the orbit did not converge on " + before + " nodes");
                }
                NodeSum finer = rule.on(counts[0], counts[1]);
                double change = MathArrays.distanceInf(finer.values, means);
                means = finer.values;
                // Where a function vanishes by symmetry it is only rounding, so the size is taken as at least 1.
                settled = change <= tolerance * Math.max(1, finer.size);
                error += settled ? change : 0;
            }
        }
        List<Estimate> estimates = new ArrayList<>();
        for (double mean : means) {
            estimates.add(new Estimate(mean, error));
        }
        return estimates;
    }

    /** The coefficient and the mean of |f|, both times Γ. */
    private static NodeSum on(
            OrbitTorus torus,
            HarmonicShift d,
            int radialCount,
            int polarCount,
            ToDoubleBiFunction<RadialNode, PolarNode> function) {
        DD omega = torus.frequency(0, d.k(), d.n());
        PolarNode[] polar = torus.polarNodes(polarCount);
        DD[] polarWaves =
                Arrays.stream(polar).map(z -> wave(z.phase(), d.k(), omega)).toArray(DD[]::new);
        DD sum = DD.ZERO;
        DD weights = DD.ZERO;
        double size = 0;
        for (RadialNode r : torus.radialNodes(radialCount)) {
            DD radialWave = wave(r.phase(), d.n(), omega);
            for (int j = 0; j < polar.length; j++) {
                DD weight = r.phase().weight().mul(polar[j].phase().weight());
                DD term = weight.mul(function.applyAsDouble(r, polar[j]));
                sum = sum.add(term.mul(radialWave).mul(polarWaves[j]));
                weights = weights.add(weight);
                size += Math.abs(term.hi());
            }
        }
        return new NodeSum(new double[] {sum.div(weights).hi()}, size);
    }

    private static DD wave(OrbitTorus.Phase phase, int harmonic, DD omega) {
        return phase.angle()
                .mul(harmonic)
                .add(phase.time().mul(omega))
                .rotation()
                .cos();
    }
}
