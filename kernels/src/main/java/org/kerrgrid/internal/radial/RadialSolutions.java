package org.kerrgrid.internal.radial;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.PowerSeries;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;

/**
 * R_in and R_up of a batch of modes across an orbit, as Taylor series of y = e^{−iχ}R about the centres of a mesh. Here
 * χ is counted from periapsis, and y_in at periapsis and y_up at apoapsis are powers of two, mostly 1.
 *
 * @param wronskian (R_in R_up′ − R_up R_in′)/Δ of these solutions
 * @param inScale the factor from this R_in to the one that tends to Δ² e^{−iκr*} at the horizon
 * @param upScale the factor from this R_up to the one that tends to r³ e^{iωr*} at infinity
 */
public record RadialSolutions(
        Mesh mesh, List<Cplx> in, List<Cplx> up, Cplx wronskian, RunningProduct inScale, RunningProduct upScale) {
    private static final double RETRY_FACTOR = 1.3;
    private static final int BALANCED_EXPONENT = 64;

    /** The length of series that suffices half-way between centres. */
    public static int termsAtNodes(Precision precision) {
        return 3 * precision.terms() / 4;
    }

    /** Solves for frequencies that rise from lane to lane. The two scales are found if the boundaries are normalised. */
    public static RadialSolutions of(
            RadialRange range, int m, Real omega, Real lambda, Boundaries boundaries, Precision precision) {
        Workspace space = omega.space();
        Hole hole = range.hole;
        RadialEquation equation = RadialEquation.outgoing(hole, m, omega, lambda);
        Transport.Carried outer = boundaries.outer;
        Transport.Carried inner = boundaries.inner;

        // From the ingoing form to the outgoing one: y = Δ² e^{−2iχ} times the horizon solution.
        DD delta = hole.delta(DD.of(range.low));
        Real k = omega.times(
                        hole.outer().add(range.low).square().add(DD.of(hole.a()).square()))
                .plus(DD.of(hole.a()).mul(-m));
        Cplx inSlope = inner.logDerivative()
                .plus(Cplx.imaginary(k.times(DD.of(-2).div(delta))))
                .plus(hole.gap().add(2 * range.low).mul(2).div(delta));
        if (boundaries.normalised) {
            Real chi = omega.frozen().times(range.tortoise).plus(range.dragging.mul(-m));
            outer.value().multiply(chi.expI());
            inner.value()
                    .multiply(
                            chi.negate().plus(range.horizonAngle.mul(m)).expI().times(delta.square()));
        }

        Cplx coefficients = equation.coefficients();
        int last = space.lanes() - 1;
        double largest = Math.max(Math.abs(lambda.get(0, 0)), Math.abs(lambda.get(0, last)));
        int mark = space.mark();
        for (double safety = 1; ; safety *= RETRY_FACTOR) {
            Mesh mesh = range.mesh(m, omega.get(0, 0), omega.get(0, last), largest, safety, precision);
            Cplx local = mesh.shifts.times(coefficients);
            Cplx[] in = sweep(local, mesh, 1, inSlope, precision);
            Cplx[] up = in == null ? null : sweep(local, mesh, -1, outer.logDerivative(), precision);
            if (in != null && up != null) {
                balance(in, in[in.length - 1], inner.value());
                balance(up, up[0], outer.value());
                Cplx cross = in[0].row(0).times(up[0].row(1)).minus(up[0].row(0).times(in[0].row(1)));
                Cplx wronskian = cross.times(delta.mul(Mesh.unit(range.low)).reciprocal());
                return new RadialSolutions(mesh, List.of(in), List.of(up), wronskian, inner.value(), outer.value());
            }
            space.release(mark);
        }
    }

    /** Where a solution grows by a vast factor from 1, gives half of that growth to its scale, so that its square fits. */
    private static void balance(Cplx[] series, Cplx end, RunningProduct scale) {
        double[] sizes = end.sizes(0, 2);
        int[] halves = new int[sizes.length];
        boolean vast = false;
        for (int lane = 0; lane < sizes.length; lane++) {
            halves[lane] = Math.getExponent(sizes[lane]) / 2;
            vast |= halves[lane] > BALANCED_EXPONENT;
        }
        if (vast) {
            Real factor = end.space().row(lane -> Math.scalb(1.0, -halves[lane]));
            Arrays.setAll(series, i -> series[i].times(factor));
            scale.shift(halves);
        }
    }

    /** The series about each centre, stepping outward (+1) or inward (−1); null if a step is too long. */
    private static Cplx @Nullable [] sweep(
            Cplx local, Mesh mesh, int direction, Cplx logDerivative, Precision precision) {
        Workspace space = logDerivative.space();
        int segments = mesh.centres.length - 1;
        int terms = precision.terms();
        Real steps = segments == 0 ? space.zero() : space.one().scaled(direction > 0 ? mesh.outward : mesh.inward);
        Cplx[] series = new Cplx[segments + 1];
        int i = direction > 0 ? 0 : segments;
        series[i] = space.complex(terms);
        series[i].row(0).set(Cplx.of(space.one()));
        series[i].row(1).set(logDerivative.times(DD.of(Mesh.unit(mesh.centres[i]))));
        while (true) {
            PowerSeries.solve(local.rows(PowerSeries.COEFFICIENTS * i, PowerSeries.COEFFICIENTS), series[i]);
            int next = i + direction;
            if (next < 0 || next > segments) {
                return series;
            }
            Real step = steps.row(Math.min(i, next));
            if (!Reach.covers(series[i], Math.abs(step.get(0, 0)), precision)) {
                return null;
            }
            series[next] = space.complex(terms);
            Cplx derivative = series[next].row(1);
            PowerSeries.sum(series[i], step, new PowerSeries.Jet(series[next].row(0), derivative));
            double rescaling = Mesh.unit(mesh.centres[next]) / Mesh.unit(mesh.centres[i]);
            if (rescaling != 1) {
                derivative.set(derivative.times(DD.of(rescaling)));
            }
            i = next;
        }
    }
}
