package org.kerrgrid.internal.radial;

import java.util.Arrays;
import org.kerrgrid.KernelException;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.PowerSeries;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;

/** Carries a solution along a straight line by Taylor steps. Each lane steps as far as its own series allows. */
final class Transport {
    private static final int MAX_STEPS = 200_000;

    private Transport() {}

    /** A solution at one point: y′/y, and y itself, which only the amplitudes need and which has no slope. */
    record Carried(Cplx logDerivative, RunningProduct value) {}

    /**
     * Moves the state from the height {@code target + direction·distance} to {@code target}.
     *
     * @param direction of unit length
     * @param units the order of the first step in each lane
     */
    static void carry(
            RadialEquation equation,
            Carried state,
            double target,
            Cplx direction,
            double[] distances,
            double[] units,
            Precision precision) {
        Workspace space = direction.space();
        Reach reach = new Reach(precision.longTerms(), precision);
        Cplx series = space.complex(precision.longTerms());
        series.row(0).set(Cplx.of(space.one()));
        RadialEquation.Polynomials polynomials = equation.polynomials();
        Cplx backward = direction.times(DD.of(-1));
        Cplx end = Cplx.of(space.one().times(target));
        double[] fractions = new double[units.length];
        Arrays.setAll(units, lane -> Reach.powerOfTwo(units[lane]));
        for (int step = 0; step < MAX_STEPS; step++) {
            int mark = space.mark();
            Cplx stride = backward.times(space.row(units));
            series.row(1).setProduct(state.logDerivative, stride);
            PowerSeries.solve(
                    polynomials.about(end.plusProduct(direction, Cplx.of(space.row(distances))), stride), series);
            advance(space, distances, units, reach.of(series), fractions);
            PowerSeries.Jet jet = PowerSeries.sum(series, space.row(fractions));
            state.logDerivative.setProduct(
                    jet.derivative(), jet.value().times(stride).reciprocal());
            state.value.multiply(jet.value());
            space.release(mark);
            if (!focusOnMoving(space, distances)) {
                return;
            }
        }
        throw new KernelException("a radial solution needs more than " + MAX_STEPS + " steps; lower the spin or l");
    }

    /** Takes the steps. They end on doubles and their units are powers of two, so each fraction of a unit is exact. */
    private static void advance(
            Workspace space, double[] distances, double[] units, double[] reach, double[] fractions) {
        for (int lane = space.from(); lane < space.to(); lane++) {
            double step = reach[lane] * units[lane];
            // Subtracting twice rounds what remains to a multiple of the distance's last digit.
            double taken = distances[lane] - Math.max(0, distances[lane] - step);
            fractions[lane] = taken / units[lane];
            distances[lane] -= taken;
            units[lane] = distances[lane] > 0 ? Reach.powerOfTwo(step) : units[lane];
        }
    }

    /** Leaves out the outer lanes that have arrived. When all have, restores the focus and returns false. */
    private static boolean focusOnMoving(Workspace space, double[] distances) {
        int from = space.from();
        int to = space.to();
        while (from < to && distances[from] == 0) {
            from++;
        }
        while (from < to && distances[to - 1] == 0) {
            to--;
        }
        boolean moving = from < to;
        space.focus(moving ? from : 0, moving ? to : space.lanes());
        return moving;
    }
}
