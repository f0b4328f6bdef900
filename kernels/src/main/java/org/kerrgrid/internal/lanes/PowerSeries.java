package org.kerrgrid.internal.lanes;

/** Complex power series, held as blocks with one row per term. */
public final class PowerSeries {
    /** The rows that hold the coefficients of an equation for {@link #solve}. */
    public static final int Q0 = 0;

    public static final int P1 = 1;
    public static final int Q1 = 2;
    public static final int S0 = 3;
    public static final int P2 = 4;
    public static final int Q2 = 5;
    public static final int S1 = 6;
    public static final int COEFFICIENTS = 7;

    private PowerSeries() {}

    /** A function's value and derivative at one point. */
    public record Jet(Cplx value, Cplx derivative) {}

    /**
     * Completes the Taylor series of a solution of (1 + p₁x + p₂x²) y″ + (q₀ + q₁x + q₂x²) y′ + (s₀ + s₁x) y = 0, given y(0)
     * and y′(0) in its first two rows. The p₁ and p₂ must not depend on ω.
     */
    public static void solve(Cplx equation, Cplx series) {
        Arithmetic math = series.space().arithmetic;
        math.recur(series, series.space().complexZero, equation, series.rows());
        if (series.varies()) {
            // The slopes obey the same recurrence, driven by the slopes of its coefficients.
            Cplx slopes = series.slopes();
            math.drive(slopes, equation.slopes(), series, series.rows());
            math.recur(slopes, slopes, equation, series.rows());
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
        Jet jet = new Jet(series.space().complex(1), series.space().complex(1));
        sum(series, x, jet);
        return jet;
    }

    /** The same, into blocks that exist. */
    public static void sum(Cplx series, Real x, Jet into) {
        Arithmetic math = series.space().arithmetic;
        math.horner(into.value, into.derivative, series, x, series.rows());
        if (into.value.varies()) {
            math.horner(into.value.slopes(), into.derivative.slopes(), series.slopes(), x, series.rows());
        }
    }

    /** Fills y after its first two rows by y[n+2] = addend[n] + current[n]·y[n+1] + previous[n]·y[n], without slopes. */
    public static void continueWith(Cplx y, Cplx addend, Cplx current, Cplx previous) {
        y.space().arithmetic.continueWith(y, addend, current, previous, y.rows() - 2);
    }
}
