package org.kerrgrid.internal.lanes;

/** Complex power series, held as blocks with one row per term. */
public final class PowerSeries {
    private PowerSeries() {}

    /** The equation (1 + p₁x + p₂x²) y″ + (q₀ + q₁x + q₂x²) y′ + (s₀ + s₁x) y = 0. */
    public record Equation(Cplx p1, Cplx p2, Cplx q0, Cplx q1, Cplx q2, Cplx s0, Cplx s1) {
        private Cplx[] coefficients(boolean slopes) {
            Cplx[] all = {p1, p2, q0, q1, q2, s0, s1};
            for (int i = 0; slopes && i < all.length; i++) {
                all[i] = all[i].slopes();
            }
            return all;
        }
    }

    /** A function's value and derivative at one point. */
    public record Jet(Cplx value, Cplx derivative) {}

    /** Completes the Taylor series of a solution, given y(0) and y′(0) in its first two rows. */
    public static void solve(Equation equation, Cplx series) {
        Arithmetic math = series.space().arithmetic;
        Cplx[] coefficients = equation.coefficients(false);
        math.recur(series, series.space().complexZero, coefficients, series, series.rows());
        if (series.varies()) {
            // The slopes obey the same recurrence, driven by the slopes of its coefficients.
            Cplx slopes = series.slopes();
            math.recur(slopes, series.space().complexZero, equation.coefficients(true), series, series.rows());
            math.recur(slopes, slopes, coefficients, slopes, series.rows());
        }
    }

    /** Fills a series after its first two rows by y[n+2] = current[n]·y[n+1] + previous[n]·y[n]. */
    public static void continueWith(Cplx series, Cplx current, Cplx previous) {
        Arithmetic math = series.space().arithmetic;
        int count = series.rows() - 2;
        math.continueWith(series, series.space().complexZero, current, previous, count);
        if (series.varies()) {
            // The slopes obey the same recurrence, driven by the slopes of its coefficients.
            Cplx drive = current.slopes()
                    .times(series.frozen().rows(1, count))
                    .addProduct(previous.slopes(), series.frozen().rows(0, count));
            math.continueWith(series.slopes(), drive, current, previous, count);
        }
    }

    /** The sum of a series, and its derivative, at an x that does not depend on ω. */
    public static Jet sum(Cplx series, Real x) {
        Workspace space = series.space();
        Cplx value = space.complex(1);
        Cplx derivative = space.complex(1);
        space.arithmetic.horner(value, derivative, series, x, series.rows());
        if (value.varies()) {
            space.arithmetic.horner(value.slopes(), derivative.slopes(), series.slopes(), x, series.rows());
        }
        return new Jet(value, derivative);
    }
}
