package org.kerrgrid.evolver.internal.evolution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/**
 * How the phases of an inspiral change when its first-order data change a little. If the equations are dy/ds = f(y), with
 * s the progress, and other data change f by b(s), then the state changes by the solution of
 *
 * <pre>
 * d δy/ds = (∂f/∂y) δy + b          δy(0) = 0
 * </pre>
 *
 * At the end, where a margin m(y) falls to zero, the run is longer by δs = −(∇m · δy)/(∇m · f), so the state there changes by
 * δy + f δs. An error b that changes sign along the path cancels in this as it does in the inspiral itself.
 */
public final class PhaseResponse {
    /** The errors of a series oscillate, so b is summed by Gauss's rule. These points resolve twice as many degrees. */
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(40, 0, 1);

    /** The relative step of the differences that give ∂f/∂y and ∇m. */
    private static final double STEP = 1e-6;

    private final Solution solution;
    private final List<Linearisation> points = new ArrayList<>();

    /**
     * The largest change of any of the three phases, in radians.
     *
     * @param atStop at the end that was asked for, which for a stop at a p or a margin comes at another time
     * @param atEqualTimes the largest over the inspiral when the two are compared at equal times, as their waves are
     */
    public record Dephasing(double atStop, double atEqualTimes) {
        public static final Dephasing NONE = new Dephasing(0, 0);

        /** The sum of two independent errors. */
        public Dephasing and(Dephasing other) {
            return new Dephasing(Math.hypot(atStop, other.atStop), Math.hypot(atEqualTimes, other.atEqualTimes));
        }

        public double larger() {
            return Math.max(atStop, atEqualTimes);
        }
    }

    /** The equations at one point of the rule: the state y, f, and for each variable the derivative of f in it. */
    private record Linearisation(double progress, double weight, SlowState y, SlowState f, RealMatrix slopes) {
        SlowState apply(SlowState change) {
            return SlowState.of(slopes.preMultiply(change.toArray()));
        }
    }

    public PhaseResponse(Solution solution) {
        this(solution, 0);
    }

    /** For data with finer detail: the rule is repeated along the path until it has at least this many points. */
    public PhaseResponse(Solution solution, int leastPoints) {
        this.solution = solution;
        int order = RULE.getNumberOfPoints();
        int panels = Math.max(1, (leastPoints + order - 1) / order);
        double length = solution.trajectory().length() / panels;
        for (int i = 0; length > 0 && i < panels * order; i++) {
            int panel = i / order;
            double progress = length * (panel + RULE.getPoint(i % order));
            SlowState state = solution.trajectory().at(progress);
            double[] y = state.toArray();
            double[] f = solution.equations().computeDerivatives(progress, y);
            double[] steps = steps(state);
            double[][] slopes = new double[y.length][y.length];
            for (int k = 0; k < y.length; k++) {
                if (steps[k] != 0) {
                    double[] moved = y.clone();
                    moved[k] += steps[k];
                    double[] there = solution.equations().computeDerivatives(progress, moved);
                    slopes[k] = MathArrays.scale(1 / steps[k], MathArrays.ebeSubtract(there, f));
                }
            }
            points.add(new Linearisation(
                    progress,
                    length * RULE.getWeight(i % order),
                    state,
                    SlowState.of(f),
                    MatrixUtils.createRealMatrix(slopes)));
        }
    }

    /** A small step in each variable that f depends on and that can change, and zero for the others. */
    private double[] steps(SlowState state) {
        Equations equations = solution.equations();
        double step = STEP
                * Math.min(
                        1, Potential.of(equations.elements(state)).stability().value());
        double primary =
                equations.terms().primaryEvolves() ? step / equations.terms().q() : 0;
        double x = Math.abs(state.x()) == 1 ? 0 : -Math.copySign(step, state.x());
        return new SlowState(0, step * state.p(), step * state.e2(), x, primary, -primary, Triple.ZERO).toArray();
    }

    /** The error of the phases, from all the variants of the data. */
    public Dephasing error() {
        return to(solution.equations().data().variants());
    }

    /** The root sum of squares of the changes that these other data bring. */
    public Dephasing to(List<? extends FirstOrderData> variants) {
        return variants.stream().map(this::to).reduce(Dephasing.NONE, Dephasing::and);
    }

    public Dephasing to(FirstOrderData variant) {
        Equations other = solution.equations().on(variant);
        SlowState change = SlowState.of(new double[SlowState.DIMENSION]);
        double atEqualTimes = 0;
        Linearisation previous = null;
        for (Linearisation point : points) {
            if (previous != null) {
                // Heun's step. Its error is smooth along the path, and so does not spoil the cancellation.
                double step = point.progress() - previous.progress();
                SlowState slope = previous.apply(change);
                change = change.plus(step / 2, slope).plus(step / 2, point.apply(change.plus(step, slope)));
            }
            SlowState rates = SlowState.of(
                    other.computeDerivatives(point.progress(), point.y().toArray()));
            change = change.plus(point.weight(), rates.plus(-1, point.f()));
            atEqualTimes = Math.max(atEqualTimes, dephasing(point, change, SlowState::time));
            previous = point;
        }
        return previous == null ? Dephasing.NONE : new Dephasing(dephasing(previous, change, stop()), atEqualTimes);
    }

    /** What is held at the end. A run that was cut short is compared at the time that it reached. */
    private ToDoubleFunction<SlowState> stop() {
        Trajectory.Limit limit = solution.trajectory().limit();
        boolean atOrbit = limit.reason() == StopReason.STOP_P || limit.reason() == StopReason.SEPARATRIX;
        return atOrbit ? limit.margin() : SlowState::time;
    }

    /** The largest change of a phase at a point, when a function of the state is held. */
    private double dephasing(Linearisation point, SlowState change, ToDoubleFunction<SlowState> held) {
        double longer = -derivative(held, point, change) / derivative(held, point, point.f());
        return solution.equations().largestPhase(change.plus(longer, point.f()), point.y());
    }

    /** The derivative of a function of the state in a direction. */
    private static double derivative(ToDoubleFunction<SlowState> function, Linearisation point, SlowState direction) {
        double size = MathArrays.safeNorm(direction.toArray());
        if (size == 0) {
            return 0;
        }
        double step = STEP * MathArrays.safeNorm(point.f().toArray()) / size;
        return (function.applyAsDouble(point.y().plus(step, direction))
                        - function.applyAsDouble(point.y().plus(-step, direction)))
                / (2 * step);
    }
}
