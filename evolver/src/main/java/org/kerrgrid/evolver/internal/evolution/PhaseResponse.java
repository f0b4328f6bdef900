package org.kerrgrid.evolver.internal.evolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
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
    @SuppressWarnings("ArrayRecordComponent") // The integrator's own arrays; the record is never compared.
    private record Linearisation(double progress, double weight, double[] y, double[] f, double[][] slopes) {
        double[] apply(double[] change) {
            double[] result = new double[change.length];
            for (int k = 0; k < change.length; k++) {
                result = add(result, change[k], slopes[k]);
            }
            return result;
        }
    }

    public PhaseResponse(Solution solution) {
        this.solution = solution;
        double length = solution.trajectory().length();
        for (int i = 0; length > 0 && i < RULE.getNumberOfPoints(); i++) {
            double progress = length * RULE.getPoint(i);
            SlowState state = solution.trajectory().at(progress);
            double[] y = state.toArray();
            double[] f = solution.equations().computeDerivatives(progress, y);
            double[] steps = steps(state);
            double[][] slopes = new double[y.length][y.length];
            for (int k = 0; k < y.length; k++) {
                if (steps[k] != 0) {
                    double[] moved = solution.equations().computeDerivatives(progress, moved(y, k, steps[k]));
                    slopes[k] = MathArrays.scale(1 / steps[k], MathArrays.ebeSubtract(moved, f));
                }
            }
            points.add(new Linearisation(progress, length * RULE.getWeight(i), y, f, slopes));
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

    private static double[] moved(double[] y, int variable, double step) {
        double[] moved = y.clone();
        moved[variable] += step;
        return moved;
    }

    private static double[] add(double[] u, double factor, double[] v) {
        double[] sum = new double[u.length];
        Arrays.setAll(sum, k -> u[k] + factor * v[k]);
        return sum;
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
        Equations base = solution.equations();
        Equations other = new Equations(base.terms(), variant, base.start(), base.direction());
        double[] change = new double[SlowState.DIMENSION];
        double atEqualTimes = 0;
        Linearisation previous = null;
        for (Linearisation point : points) {
            if (previous != null) {
                // Heun's step. Its error is smooth along the path, and so does not spoil the cancellation.
                double step = point.progress() - previous.progress();
                double[] slope = previous.apply(change);
                change = add(add(change, step / 2, slope), step / 2, point.apply(add(change, step, slope)));
            }
            double[] source = MathArrays.ebeSubtract(other.computeDerivatives(point.progress(), point.y()), point.f());
            change = add(change, point.weight(), source);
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
    private double dephasing(Linearisation point, double[] change, ToDoubleFunction<SlowState> held) {
        double longer = -derivative(held, point, change) / derivative(held, point, point.f());
        Triple phases = SlowState.of(add(change, longer, point.f())).phases();
        int sense = solution.equations().sense();
        boolean crossed = sense * SlowState.of(point.y()).x() < 0;
        double azimuthal = crossed ? phases.phi() - 2 * sense * phases.theta() : phases.phi();
        return Math.max(Math.abs(azimuthal), Math.max(Math.abs(phases.r()), Math.abs(phases.theta())))
                / solution.equations().terms().q();
    }

    /** The derivative of a function of the state in a direction. */
    private static double derivative(ToDoubleFunction<SlowState> function, Linearisation point, double[] direction) {
        double size = MathArrays.safeNorm(direction);
        if (size == 0) {
            return 0;
        }
        double step = STEP * MathArrays.safeNorm(point.f()) / size;
        return (function.applyAsDouble(SlowState.of(add(point.y(), step, direction)))
                        - function.applyAsDouble(SlowState.of(add(point.y(), -step, direction))))
                / (2 * step);
    }
}
