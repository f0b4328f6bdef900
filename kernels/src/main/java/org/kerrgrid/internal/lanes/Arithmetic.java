package org.kerrgrid.internal.lanes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.internal.numeric.DD;

/**
 * A stack of memory and the loops that act on it. A subclass supplies three loops for its kind of number; the others
 * are composed from those here, and overridden where a fused loop is measurably faster. The loops ignore slopes. A result may share its memory
 * with the addend {@code c}.
 */
abstract class Arithmetic {
    /** So large that the G1 collector starts the array on a cache line, and never moves it. */
    private static final int INITIAL_SIZE = 1 << 20;

    /** A row of zeros and a row of ones come first. After the array's header, these offsets begin cache lines. */
    static final int ZEROS = 6;

    static final int ONES = ZEROS + Workspace.MAX_LANES;
    static final int FIRST_FREE = ONES + Workspace.MAX_LANES;

    /** {@link #sinCos} sums its series at the angle halved this many times. */
    private static final int HALVINGS = 4;

    private static final int SINE_TERMS = 10;

    double[] hi = new double[INITIAL_SIZE];

    /** The low words of double-doubles; empty in double precision. */
    double[] lo;

    /** The length of a row, and the lanes that loops act on. */
    int lanes;

    /** The distance between rows. It is an odd number of cache lines, or a column would fall into a few sets of the cache. */
    int stride;

    int from;
    int to;
    int top = FIRST_FREE;
    private final Workspace space;

    Arithmetic(Workspace space, boolean wide) {
        this.space = space;
        lo = new double[wide ? INITIAL_SIZE : 0];
        Arrays.fill(hi, ONES, FIRST_FREE, 1);
    }

    final boolean wide() {
        return lo.length > 0;
    }

    /** Null unless this kind of number has them. */
    @Nullable
    NodeLoops nodeLoops() {
        return null;
    }

    /** Takes rows from the stack and returns their offset. */
    final int reserve(int rows) {
        int at = top;
        top += rows * stride;
        if (top > hi.length) {
            hi = Arrays.copyOf(hi, top + top / 2);
            lo = wide() ? Arrays.copyOf(lo, hi.length) : lo;
        }
        return at;
    }

    final DD get(int index) {
        return new DD(hi[index], wide() ? lo[index] : 0);
    }

    final void put(int index, double high, double low) {
        hi[index] = high;
        if (wide()) {
            lo[index] = low;
        }
    }

    final void copy(Real d, Real a, int rows) {
        for (int row = 0; row < rows; row++) {
            System.arraycopy(hi, a.offset(row) + from, hi, d.offset(row) + from, to - from);
            if (wide()) {
                System.arraycopy(lo, a.offset(row) + from, lo, d.offset(row) + from, to - from);
            }
        }
    }

    /** Adds the absolute values in some rows to the entry of each lane. */
    void addSizes(double[] sizes, Real a, int first, int count) {
        for (int row = first; row < first + count; row++) {
            for (int i = from; i < to; i++) {
                sizes[i] += Math.abs(hi[a.offset(row) + i]);
            }
        }
    }

    /** d = c + sign·a·b, with sign = ±1. */
    abstract void multiplyAdd(Real d, Real c, double sign, Real a, Real b, int rows);

    /** d = c + a, each row of a times its entry of the column {@code factors}. */
    abstract void scaleAdd(Real d, Real c, Matrix factors, Real a, int rows);

    /** d = c + matrix·a. */
    abstract void matrixAdd(Real d, Real c, Matrix matrix, Real a);

    /** d = c + matrix·a in complex numbers. */
    void matrixAdd(Cplx d, Cplx c, Matrix matrix, Cplx a) {
        matrixAdd(d.re(), c.re(), matrix, a.re());
        matrixAdd(d.im(), c.im(), matrix, a.im());
    }

    /** d = c + a·b in complex numbers. */
    void multiplyAdd(Cplx d, Cplx c, Cplx a, Cplx b, int rows) {
        multiplyAdd(d.re(), c.re(), 1, a.re(), b.re(), rows);
        multiplyAdd(d.re(), d.re(), -1, a.im(), b.im(), rows);
        multiplyAdd(d.im(), c.im(), 1, a.re(), b.im(), rows);
        multiplyAdd(d.im(), d.im(), 1, a.im(), b.re(), rows);
    }

    /** d = 1/a. */
    void reciprocal(Real d, Real a, int rows) {
        for (int row = 0; row < rows; row++) {
            for (int i = from; i < to; i++) {
                put(d.offset(row) + i, 1 / hi[a.offset(row) + i], 0);
            }
        }
        if (wide()) {
            int mark = top;
            Real residual = space.constants(rows);
            multiplyAdd(residual, space.one(), -1, a, d, rows);
            multiplyAdd(d, d, 1, d, residual, rows);
            top = mark;
        }
    }

    /** d = exp(i·angle). */
    void sinCos(Cplx d, Real angle, int rows) {
        int mark = top;
        Real x = space.constants(rows);
        Real square = space.constants(rows);
        for (int row = 0; row < rows; row++) {
            for (int i = from; i < to; i++) {
                put(x.offset(row) + i, Math.rint(hi[angle.offset(row) + i] / (2 * Math.PI)), 0);
            }
        }
        scaleAdd(x, angle, Matrix.scalar(DD.PI.mul(-2)), x, rows);
        scaleAdd(x, space.zero(), Matrix.scalar(DD.of(1.0 / (1 << HALVINGS))), x, rows);
        multiplyAdd(square, space.zero(), -1, x, x, rows);
        nested(d.re(), square, 1, rows);
        nested(d.im(), square, 2, rows);
        multiplyAdd(d.im(), space.zero(), 1, d.im(), x, rows);
        for (int i = 0; i < HALVINGS; i++) {
            multiplyAdd(x, d.im(), 1, d.im(), space.one(), rows);
            multiplyAdd(square, space.one(), -1, x, d.im(), rows);
            multiplyAdd(d.im(), space.zero(), 1, x, d.re(), rows);
            copy(d.re(), square, rows);
        }
        top = mark;
    }

    /** d = Σ_j x^j/(2j + shift − 1)!: cos u for shift 1 and sin(u)/u for shift 2, where x = −u². */
    private void nested(Real d, Real x, int shift, int rows) {
        DD[] coefficients = new DD[SINE_TERMS];
        coefficients[0] = DD.ONE;
        for (int j = 1; j < SINE_TERMS; j++) {
            coefficients[j] = coefficients[j - 1].div((2.0 * j + shift - 1) * (2 * j + shift - 2));
        }
        int mark = top;
        Real coefficient = space.constants(1);
        copy(d, space.zero(), rows);
        for (int j = SINE_TERMS - 1; j >= 0; j--) {
            scaleAdd(coefficient, space.zero(), Matrix.scalar(coefficients[j]), space.one(), 1);
            multiplyAdd(d, coefficient, 1, d, x, rows);
        }
        top = mark;
    }

    /**
     * The recurrence of {@link PowerSeries#solve}: for n + 2 &lt; terms, y[n+2] = c[n+2] + T_n(y), where
     * −(n+1)(n+2) T_n(y) = (n+1)(n p₁ + q₀) y[n+1] + (n(n−1) p₂ + n q₁ + s₀) y[n] + ((n−1) q₂ + s₁) y[n−1].
     *
     * @param equation the rows of {@link PowerSeries#solve}
     */
    void recur(Cplx y, Cplx c, Cplx equation, int terms) {
        addTerms(y, c, equation, y, terms);
    }

    /** d[n+2] = T_n(y) for the change of an equation, in which p₁ and p₂ are zero. */
    void drive(Cplx d, Cplx change, Cplx y, int terms) {
        addTerms(d, space.complexZero, change, y, terms);
    }

    private void addTerms(Cplx d, Cplx c, Cplx equation, Cplx source, int terms) {
        int mark = top;
        Cplx factor = new Cplx(space.constants(1), space.constants(1));
        Cplx sum = new Cplx(space.constants(1), space.constants(1));
        for (int n = 0; n + 2 < terms; n++) {
            scaleAdd(factor, equation.row(PowerSeries.Q0), DD.of(n), equation.row(PowerSeries.P1));
            scaleAdd(factor, space.complexZero, DD.of(n + 1), factor);
            multiplyAdd(sum, space.complexZero, factor, source.row(n + 1), 1);
            scaleAdd(factor, equation.row(PowerSeries.Q1), DD.of(n - 1), equation.row(PowerSeries.P2));
            scaleAdd(factor, equation.row(PowerSeries.S0), DD.of(n), factor);
            multiplyAdd(sum, sum, factor, source.row(n), 1);
            if (n > 0) {
                scaleAdd(factor, equation.row(PowerSeries.S1), DD.of(n - 1), equation.row(PowerSeries.Q2));
                multiplyAdd(sum, sum, factor, source.row(n - 1), 1);
            }
            scaleAdd(d.row(n + 2), c.row(n + 2), DD.of(-1).div((n + 1.0) * (n + 2)), sum);
        }
        top = mark;
    }

    private void scaleAdd(Cplx d, Cplx c, DD factor, Cplx a) {
        Matrix scalar = Matrix.scalar(factor);
        scaleAdd(d.re(), c.re(), scalar, a.re(), 1);
        scaleAdd(d.im(), c.im(), scalar, a.im(), 1);
    }

    /** y[n+2] = c[n] + current[n]·y[n+1] + previous[n]·y[n], for n below the count. */
    void continueWith(Cplx y, Cplx c, Cplx current, Cplx previous, int count) {
        for (int n = 0; n < count; n++) {
            Cplx next = y.row(n + 2);
            multiplyAdd(next, c.row(n), previous.row(n), y.row(n), 1);
            multiplyAdd(next, next, current.row(n), y.row(n + 1), 1);
        }
    }

    /** The value and the derivative at x of the polynomial whose coefficients are the rows of {@code series}. */
    void horner(Cplx value, Cplx derivative, Cplx series, Real x, int terms) {
        horner(value.re(), derivative.re(), series.re(), x, terms);
        horner(value.im(), derivative.im(), series.im(), x, terms);
    }

    private void horner(Real value, Real derivative, Real series, Real x, int terms) {
        copy(value, series.row(terms - 1), 1);
        copy(derivative, space.zero(), 1);
        for (int n = terms - 2; n >= 0; n--) {
            multiplyAdd(derivative, value, 1, derivative, x, 1);
            multiplyAdd(value, series.row(n), 1, value, x, 1);
        }
    }
}
