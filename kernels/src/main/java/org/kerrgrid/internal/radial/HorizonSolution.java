package org.kerrgrid.internal.radial;

import java.util.Arrays;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.PowerSeries;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;

/** The solution of the ingoing form that is regular, and equal to 1, at the horizon: Frobenius series, then steps. */
final class HorizonSolution {
    private static final int MAX_TERMS = 128;

    /** With c_{n+1} = −(B_n c_n + C_n c_{n−1})/A_n: how A, B and C are made of the equation's coefficients. */
    private static final Matrix LEADING = Matrix.of(MAX_TERMS, 2, (n, i) -> DD.of(-(n + 1.0) * (i == 0 ? n : 1)));

    private static final Matrix CURRENT =
            Matrix.of(MAX_TERMS, 3, (n, i) -> DD.of(i == 0 ? n * (n - 1.0) : i == 1 ? n : 1));
    private static final Matrix PREVIOUS = Matrix.of(MAX_TERMS, 2, (n, i) -> DD.of(i == 0 ? n - 1 : 1));

    private HorizonSolution() {}

    static Transport.Carried at(RadialEquation equation, double height, boolean normalised, Precision precision) {
        Workspace space = equation.q0().space();
        Transport.Carried state = new Transport.Carried(space.complex(1), new RunningProduct(space, normalised));
        int mark = space.mark();
        double unit = Reach.powerOfTwo(equation.gap().hi() / 2);
        Cplx series = frobenius(equation, unit, precision.shortTerms());
        double[] starts = new Reach(precision.shortTerms(), precision).of(series);
        double[] distances = new double[starts.length];
        Arrays.setAll(starts, lane -> Math.min(height, unit * Math.min(1, starts[lane])));
        Arrays.setAll(distances, lane -> height - starts[lane]);
        PowerSeries.Jet start = PowerSeries.sum(
                series, space.row(lane -> -distances[lane]).plus(height).times(1 / unit));
        state.logDerivative()
                .setProduct(start.derivative(), start.value().times(DD.of(unit)).reciprocal());
        state.value().multiply(start.value());
        space.release(mark);
        Transport.carry(equation, state, height, Cplx.of(space.one().negate()), distances, starts, precision);
        space.release(mark);
        return state;
    }

    /** The series in ρ/unit. */
    private static Cplx frobenius(RadialEquation equation, double unit, int terms) {
        Workspace space = equation.q0().space();
        Real one = space.one();
        DD scale = DD.of(unit);
        Cplx inverse = LEADING.rows(0, terms - 1)
                .times(space.stack(
                        Cplx.of(one.times(equation.gap().div(unit))),
                        equation.q0().times(scale.reciprocal())))
                .reciprocal();
        Cplx current = CURRENT.rows(0, terms - 1).times(space.stack(Cplx.of(one), equation.q1(), equation.s0()));
        Cplx previous = PREVIOUS.rows(0, terms - 1)
                .times(space.stack(equation.q2().times(scale), equation.s1().times(scale)));
        Cplx series = space.complex(terms + 1);
        series.row(0).set(Cplx.of(space.zero()));
        series.row(1).set(Cplx.of(one));
        PowerSeries.continueWith(series, current.times(inverse), previous.times(inverse));
        return series.rows(1, terms);
    }
}
