package org.kerrgrid.internal.radial;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.KernelException;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.PowerSeries;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;

/**
 * The solution of the outgoing form that tends to r³ at infinity. It starts from its asymptotic series at
 * r + i·sgn(ω)·distance and comes in parallel to the imaginary axis, along which it is the dominant solution. Where its
 * size is not needed or (at ω = 0) not defined, it may start nearer, from rough data that it forgets on the way.
 */
final class InfinitySolution {
    private static final int CHUNK = 8;
    private static final int MAX_TERMS = 512;
    private static final int MAX_ATTEMPTS = 6;

    /** The series is not used nearer to the hole than this. */
    private static final double NEAREST = 8;

    /** The terms of the series may exceed their sum by e to this power. */
    private static final double CANCELLATION = 2;

    /** The sum is at most e to this power, so that its square is still a double. */
    private static final double LARGEST_SUM = 200;

    /** For the term n in (r − r₋)^k, k = 3 − n: k(k − 1), k and 1, for that term and the one before, over n + 1. */
    private static final Matrix CURRENT = weights(3, 3);

    private static final Matrix PREVIOUS = weights(4, 2);
    private static final Matrix POWERS = Matrix.of(2, MAX_TERMS + 1, (i, n) -> DD.of(i == 0 ? 1 : 3 - n));

    private final RadialEquation equation;
    private final Workspace space;
    private final Real omega;
    private final int l;
    private final double height;
    private final Precision precision;

    InfinitySolution(RadialEquation equation, Real omega, int l, double height, Precision precision) {
        this.equation = equation;
        this.omega = omega;
        this.l = l;
        this.height = height;
        this.precision = precision;
        space = omega.space();
    }

    private static Matrix weights(int power, int columns) {
        return Matrix.of(MAX_TERMS, columns, (n, i) -> {
            double k = power - n;
            return DD.of(i == 0 ? k * (k - 1) : i == 1 ? k : 1).div(n + 1);
        });
    }

    /** The solution at the height; its value means something only if {@code normalised} and ω ≠ 0. */
    Transport.Carried solve(boolean normalised) {
        Cplx direction = Cplx.imaginary(space.row(lane -> omega.get(0, lane) < 0 ? -1 : 1));
        double radius = height + equation.gap().hi();
        double forgetful = radius * FastMath.exp((precision.efolds() + 4) / (2 * l));
        double[] distances = new double[space.lanes()];
        double[] asymptotic = new double[space.lanes()];
        Transport.Carried state = new Transport.Carried(space.complex(1), new RunningProduct(space, normalised));
        int mark = space.mark();
        double least = Math.max(precision.efolds() / 2 + 4, l * l / (2 * LARGEST_SUM));
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++, least *= 1.5) {
            for (int lane = 0; lane < distances.length; lane++) {
                double frequency = Math.abs(omega.get(0, lane));
                double far = frequency == 0 ? Double.POSITIVE_INFINITY : waveZone(frequency, radius, least);
                boolean near = frequency == 0 || (!normalised && far > forgetful && frequency * forgetful < l);
                distances[lane] = near ? forgetful : far;
                asymptotic[lane] = near ? 0 : 1;
            }
            Cplx start =
                    direction.times(space.row(distances)).plus(equation.gap().add(height));
            Real mask = space.row(asymptotic);
            Cplx inverse = start.reciprocal();
            Cplx sums = sums(start, inverse, mask, (int) Math.min(MAX_TERMS - CHUNK, 3 * least + 2 * l));
            if (sums != null) {
                Cplx rough = Cplx.of(mask.plus(-1).times(l + 2));
                state.logDerivative()
                        .setProduct(rough.plusProduct(sums.row(1), sums.row(0).reciprocal()), inverse);
                state.value().multiply(sums.row(0).times(start).times(start).times(start));
                space.release(mark);
                double[] units = new double[distances.length];
                Arrays.setAll(units, lane -> distances[lane] / 4);
                Transport.carry(equation, state, height, direction, distances, units, precision);
                space.release(mark);
                return state;
            }
        }
        throw new KernelException("the radial series at infinity did not converge for l = " + l);
    }

    /** A distance at which the series converges and its terms, of size about exp(l²/2|ωr|), do not cancel. */
    private double waveZone(double frequency, double radius, double least) {
        double across = frequency * radius;
        double along = Math.max(least, frequency * NEAREST);
        double strength = (l * (l + 1.0) + 16 * frequency * frequency) / 2;
        while (true) {
            double square = across * across + along * along;
            if (strength * (Math.sqrt(square) - along) <= CANCELLATION * square) {
                return along / frequency;
            }
            along *= 1.15;
        }
    }

    /** Σ t_n and Σ (3 − n) t_n for y = ρ³ Σ t_n with ρ = r − r₋; null if the terms are not small by the limit. */
    private @Nullable Cplx sums(Cplx rho, Cplx inverse, Real mask, int limit) {
        Cplx shift = Cplx.of(space.one().times(equation.gap().neg()));
        Cplx partial = equation.q1().plusProduct(equation.q2(), shift);
        Cplx q0 = equation.q0().plusProduct(partial, shift);
        Cplx q1 = partial.plusProduct(equation.q2(), shift);
        Cplx s0 = equation.s0().plusProduct(equation.s1(), shift);
        Cplx z = Cplx.of(space.one().minus(mask))
                .plusProduct(equation.q2(), rho)
                .reciprocal()
                .times(mask);
        Cplx current = space.stack(z, z.times(q1), z.times(s0));
        Cplx previous = space.stack(shift, q0).times(z.times(inverse));
        Cplx terms = space.complex(CHUNK + 2);
        terms.row(0).set(Cplx.of(space.zero()));
        terms.row(1).set(Cplx.of(space.one()));
        Cplx sums = space.complex(2).setProduct(POWERS.columns(0, 1), terms.row(1));
        boolean[] settled = new boolean[space.lanes()];
        for (int n = 0; n < limit; n += CHUNK) {
            int mark = space.mark();
            PowerSeries.continueWith(
                    terms,
                    CURRENT.rows(n, CHUNK).times(current),
                    PREVIOUS.rows(n, CHUNK).times(previous));
            sums.addProduct(POWERS.columns(n + 1, CHUNK), terms.rows(2, CHUNK));
            double[] last = terms.sizes(CHUNK, 2);
            double[] total = sums.sizes(0, 1);
            boolean all = true;
            for (int lane = 0; lane < last.length; lane++) {
                settled[lane] |= last[lane] / total[lane] <= precision.cutOff();
                all &= settled[lane];
            }
            if (all) {
                return sums;
            }
            // An asymptotic series diverges in the end, so a lane that has settled takes no further terms.
            terms.rows(0, 2).set(terms.rows(CHUNK, 2).times(space.row(lane -> settled[lane] ? 0 : 1)));
            space.release(mark);
        }
        return null;
    }
}
