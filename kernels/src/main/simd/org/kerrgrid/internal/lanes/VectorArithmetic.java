package org.kerrgrid.internal.lanes;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Doubles on the vector units. Each loop is kept small enough for the JIT to hold its vectors in registers.
 * Loops over lanes end on {@code !=}, which stops the JIT from unrolling them: they are too short to repay its set-up. */
final class VectorArithmetic extends Arithmetic {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > Workspace.LANE_GROUP
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final int WIDTH = SPECIES.length();

    /** Adding and subtracting this rounds a double to a whole number. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double PI_LOW = 1.2246467991473532e-16;

    /** Enough terms of the sine and cosine series for angles up to π/2. */
    private static final int SINE_TERMS = 11;

    private static final int MAX_TERMS = 128;
    private static final double[] INVERSE_FACTORIAL = new double[2 * SINE_TERMS];

    /** For each n of {@link #recur}: n, n − 1, −1/(n + 2) and −1/((n + 1)(n + 2)). */
    private static final double[] RECURRENCE = new double[4 * MAX_TERMS];

    static {
        double factorial = 1;
        for (int n = 0; n < INVERSE_FACTORIAL.length; n++) {
            INVERSE_FACTORIAL[n] = 1 / factorial;
            factorial *= n + 1;
        }
        for (int n = 0; n < MAX_TERMS; n++) {
            RECURRENCE[4 * n] = n;
            RECURRENCE[4 * n + 1] = n - 1;
            RECURRENCE[4 * n + 2] = -1.0 / (n + 2);
            RECURRENCE[4 * n + 3] = -1 / ((n + 1.0) * (n + 2));
        }
    }

    /** 1, in a form that the JIT cannot see through. A loop that steps by it is not unrolled. */
    @SuppressWarnings("FieldCanBeStatic")
    private final int next = Integer.signum(WIDTH);

    VectorArithmetic(Workspace space) {
        super(space, false);
    }

    static DoubleVector load(double[] memory, int at) {
        return DoubleVector.fromArray(SPECIES, memory, at);
    }

    static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    @Override
    void multiplyAdd(Real d, Real c, double sign, Real a, Real b, int rows) {
        double[] m = hi;
        DoubleVector s = all(sign);
        for (int row = 0; row < rows; row += next) {
            int dAt = d.offset(row);
            int cAt = c.offset(row);
            int aAt = a.offset(row);
            int bAt = b.offset(row);
            for (int i = from; i != to; i += WIDTH) {
                load(m, aAt + i).mul(s).fma(load(m, bAt + i), load(m, cAt + i)).intoArray(m, dAt + i);
            }
        }
    }

    @Override
    void addSizes(double[] sizes, Real a, int first, int count) {
        double[] m = hi;
        for (int row = first; row != first + count; row += next) {
            int at = a.offset(row);
            for (int i = from; i != to; i += WIDTH) {
                load(m, at + i).abs().add(load(sizes, i)).intoArray(sizes, i);
            }
        }
    }

    @Override
    void scaleAdd(Real d, Real c, Matrix factors, Real a, int rows) {
        double[] m = hi;
        for (int row = 0; row < rows; row += next) {
            DoubleVector factor = all(factors.hi[factors.at + row * factors.step]);
            int dAt = d.offset(row);
            int cAt = c.offset(row);
            int aAt = a.offset(row);
            for (int i = from; i != to; i += WIDTH) {
                load(m, aAt + i).fma(factor, load(m, cAt + i)).intoArray(m, dAt + i);
            }
        }
    }

    @Override
    void multiplyAdd(Cplx d, Cplx c, Cplx a, Cplx b, int rows) {
        double[] m = hi;
        for (int row = 0; row < rows; row += next) {
            int aRe = a.re().offset(row);
            int aIm = a.im().offset(row);
            int bRe = b.re().offset(row);
            int bIm = b.im().offset(row);
            int cRe = c.re().offset(row);
            int cIm = c.im().offset(row);
            int dRe = d.re().offset(row);
            int dIm = d.im().offset(row);
            for (int i = from; i != to; i += WIDTH) {
                DoubleVector ar = load(m, aRe + i);
                DoubleVector ai = load(m, aIm + i);
                DoubleVector br = load(m, bRe + i);
                DoubleVector bi = load(m, bIm + i);
                ar.fma(br, load(m, cRe + i)).sub(ai.mul(bi)).intoArray(m, dRe + i);
                ai.fma(br, ar.fma(bi, load(m, cIm + i))).intoArray(m, dIm + i);
            }
        }
    }

    @Override
    void matrixAdd(Real d, Real c, Matrix matrix, Real a) {
        for (int i = from; i < to; i += 2 * WIDTH) {
            int gap = i + WIDTH == to ? 0 : WIDTH;
            tiles(d, c, matrix, a, i, gap, gap, gap);
        }
    }

    @Override
    void matrixAdd(Cplx d, Cplx c, Matrix matrix, Cplx a) {
        if (d.re().step != d.im().step || c.re().step != c.im().step || a.re().step != a.im().step) {
            super.matrixAdd(d, c, matrix, a);
            return;
        }
        for (int i = from; i != to; i += WIDTH) {
            tiles(
                    d.re(),
                    c.re(),
                    matrix,
                    a.re(),
                    i,
                    d.im().at - d.re().at,
                    c.im().at - c.re().at,
                    a.im().at - a.re().at);
        }
    }

    /**
     * A matrix product on two vectors, four rows at a time: the one at lane i, and the one that lies a gap further in
     * memory. At the edge the last row is repeated.
     */
    private void tiles(Real d, Real c, Matrix matrix, Real a, int i, int dGap, int cGap, int aGap) {
        double[] m = hi;
        double[] entries = matrix.hi;
        int last = matrix.rows - 1;
        int columns = matrix.columns;
        int step = a.step;
        for (int r0 = 0; r0 <= last; r0 += 4 * next) {
            int r1 = Math.min(r0 + 1, last);
            int r2 = Math.min(r0 + 2, last);
            int r3 = Math.min(r0 + 3, last);
            DoubleVector u0 = load(m, c.offset(r0) + i);
            DoubleVector v0 = load(m, c.offset(r0) + i + cGap);
            DoubleVector u1 = load(m, c.offset(r1) + i);
            DoubleVector v1 = load(m, c.offset(r1) + i + cGap);
            DoubleVector u2 = load(m, c.offset(r2) + i);
            DoubleVector v2 = load(m, c.offset(r2) + i + cGap);
            DoubleVector u3 = load(m, c.offset(r3) + i);
            DoubleVector v3 = load(m, c.offset(r3) + i + cGap);
            int e = matrix.at + r0 * matrix.step;
            int e1 = (r1 - r0) * matrix.step;
            int e2 = (r2 - r0) * matrix.step;
            int e3 = (r3 - r0) * matrix.step;
            for (int end = e + columns, at = a.at + i; e != end; e += next, at += step) {
                DoubleVector x = load(m, at);
                DoubleVector y = load(m, at + aGap);
                DoubleVector entry = all(entries[e]);
                u0 = x.fma(entry, u0);
                v0 = y.fma(entry, v0);
                entry = all(entries[e + e1]);
                u1 = x.fma(entry, u1);
                v1 = y.fma(entry, v1);
                entry = all(entries[e + e2]);
                u2 = x.fma(entry, u2);
                v2 = y.fma(entry, v2);
                entry = all(entries[e + e3]);
                u3 = x.fma(entry, u3);
                v3 = y.fma(entry, v3);
            }
            u0.intoArray(m, d.offset(r0) + i);
            v0.intoArray(m, d.offset(r0) + i + dGap);
            u1.intoArray(m, d.offset(r1) + i);
            v1.intoArray(m, d.offset(r1) + i + dGap);
            u2.intoArray(m, d.offset(r2) + i);
            v2.intoArray(m, d.offset(r2) + i + dGap);
            u3.intoArray(m, d.offset(r3) + i);
            v3.intoArray(m, d.offset(r3) + i + dGap);
        }
    }

    @Override
    void reciprocal(Real d, Real a, int rows) {
        for (int row = 0; row < rows; row += next) {
            for (int i = from; i != to; i += WIDTH) {
                all(1).div(load(hi, a.offset(row) + i)).intoArray(hi, d.offset(row) + i);
            }
        }
    }

    @Override
    void sinCos(Cplx d, Real angle, int rows) {
        double[] m = hi;
        DoubleVector rounder = all(ROUNDER);
        for (int row = 0; row < rows; row += next) {
            for (int i = from; i != to; i += WIDTH) {
                DoubleVector x = load(m, angle.offset(row) + i);
                DoubleVector turns = x.fma(all(-1 / Math.PI), rounder).sub(rounder);
                x = turns.fma(all(PI_LOW), turns.fma(all(Math.PI), x));
                DoubleVector odd = turns.fma(all(0.5), rounder).sub(rounder).fma(all(-2), turns);
                DoubleVector sign = odd.mul(odd).fma(all(-2), all(1));
                DoubleVector square = x.mul(x).mul(all(-1));
                DoubleVector cos = all(INVERSE_FACTORIAL[2 * SINE_TERMS - 2]);
                DoubleVector sin = all(INVERSE_FACTORIAL[2 * SINE_TERMS - 1]);
                for (int n = SINE_TERMS - 2; n >= 0; n--) {
                    cos = cos.fma(square, all(INVERSE_FACTORIAL[2 * n]));
                    sin = sin.fma(square, all(INVERSE_FACTORIAL[2 * n + 1]));
                }
                cos.mul(sign).intoArray(m, d.re().offset(row) + i);
                sin.mul(x).mul(sign).intoArray(m, d.im().offset(row) + i);
            }
        }
    }

    @Override
    void recur(Cplx d, Cplx c, Cplx equation, Cplx source, int terms) {
        boolean own = source.re().at == d.re().at;
        for (int i = from; i != to; i += WIDTH) {
            recur(d, own ? c : source, equation, source, own ? 1 : 0, terms, i);
        }
    }

    /**
     * Puts T_n into d, and feedback·T_n + feed into the source, from which the recurrence goes on. So a series can be its
     * own source without waiting for its terms to come back from memory.
     */
    private void recur(Cplx d, Cplx feed, Cplx equation, Cplx source, double feedback, int terms, int i) {
        double[] m = hi;
        Real real = equation.re();
        Real imaginary = equation.im();
        DoubleVector p1r = load(m, real.offset(PowerSeries.P1) + i);
        DoubleVector p1i = load(m, imaginary.offset(PowerSeries.P1) + i);
        DoubleVector p2r = load(m, real.offset(PowerSeries.P2) + i);
        DoubleVector p2i = load(m, imaginary.offset(PowerSeries.P2) + i);
        DoubleVector q0r = load(m, real.offset(PowerSeries.Q0) + i);
        DoubleVector q0i = load(m, imaginary.offset(PowerSeries.Q0) + i);
        DoubleVector q1r = load(m, real.offset(PowerSeries.Q1) + i);
        DoubleVector q1i = load(m, imaginary.offset(PowerSeries.Q1) + i);
        DoubleVector q2r = load(m, real.offset(PowerSeries.Q2) + i);
        DoubleVector q2i = load(m, imaginary.offset(PowerSeries.Q2) + i);
        DoubleVector s0r = load(m, real.offset(PowerSeries.S0) + i);
        DoubleVector s0i = load(m, imaginary.offset(PowerSeries.S0) + i);
        DoubleVector s1r = load(m, real.offset(PowerSeries.S1) + i);
        DoubleVector s1i = load(m, imaginary.offset(PowerSeries.S1) + i);
        int step = d.re().step;
        int dRe = d.re().at + i;
        int dIm = d.im().at + i;
        int feedStep = feed.re().step;
        int feedRe = feed.re().offset(2) + i;
        int feedIm = feed.im().offset(2) + i;
        int yRe = source.re().at + i;
        int yIm = source.im().at + i;
        DoubleVector back = all(feedback);
        DoubleVector oldRe = all(0);
        DoubleVector oldIm = all(0);
        DoubleVector nowRe = load(m, yRe);
        DoubleVector nowIm = load(m, yIm);
        DoubleVector newRe = load(m, yRe + step);
        DoubleVector newIm = load(m, yIm + step);
        // This far into a method, the JIT no longer inlines load and all, and would box their vectors.
        for (int n = 0, at = 2 * step, fed = 0; n < terms - 2; n += next, at += step, fed += feedStep) {
            DoubleVector order = DoubleVector.broadcast(SPECIES, RECURRENCE[4 * n]);
            DoubleVector below = DoubleVector.broadcast(SPECIES, RECURRENCE[4 * n + 1]);
            DoubleVector br = p2r.fma(below, q1r).fma(order, s0r);
            DoubleVector bi = p2i.fma(below, q1i).fma(order, s0i);
            DoubleVector cr = q2r.fma(below, s1r);
            DoubleVector ci = q2i.fma(below, s1i);
            DoubleVector weight = DoubleVector.broadcast(SPECIES, RECURRENCE[4 * n + 3]);
            DoubleVector re = br.fma(nowRe, cr.mul(oldRe))
                    .sub(bi.fma(nowIm, ci.mul(oldIm)))
                    .mul(weight);
            DoubleVector im =
                    br.fma(nowIm, bi.fma(nowRe, cr.fma(oldIm, ci.mul(oldRe)))).mul(weight);
            oldRe = nowRe;
            oldIm = nowIm;
            nowRe = newRe;
            nowIm = newIm;
            weight = DoubleVector.broadcast(SPECIES, RECURRENCE[4 * n + 2]);
            DoubleVector ar = p1r.fma(order, q0r).mul(weight);
            DoubleVector ai = p1i.fma(order, q0i).mul(weight);
            re = ar.fma(nowRe, re).sub(ai.mul(nowIm));
            im = ar.fma(nowIm, ai.fma(nowRe, im));
            newRe = re.fma(back, DoubleVector.fromArray(SPECIES, m, feedRe + fed));
            newIm = im.fma(back, DoubleVector.fromArray(SPECIES, m, feedIm + fed));
            re.intoArray(m, dRe + at);
            im.intoArray(m, dIm + at);
            newRe.intoArray(m, yRe + at);
            newIm.intoArray(m, yIm + at);
        }
    }

    @Override
    void continueWith(Cplx y, Cplx c, Cplx current, Cplx previous, int count) {
        for (int i = from; i != to; i += WIDTH) {
            continueWith(y, c, current, previous, count, i);
        }
    }

    private void continueWith(Cplx y, Cplx c, Cplx current, Cplx previous, int count, int i) {
        double[] m = hi;
        DoubleVector oldRe = load(m, y.re().offset(0) + i);
        DoubleVector oldIm = load(m, y.im().offset(0) + i);
        DoubleVector nowRe = load(m, y.re().offset(1) + i);
        DoubleVector nowIm = load(m, y.im().offset(1) + i);
        for (int n = 0; n < count; n += next) {
            DoubleVector ar = load(m, previous.re().offset(n) + i);
            DoubleVector ai = load(m, previous.im().offset(n) + i);
            DoubleVector re = ar.fma(oldRe, load(m, c.re().offset(n) + i)).sub(ai.mul(oldIm));
            DoubleVector im = ai.fma(oldRe, ar.fma(oldIm, load(m, c.im().offset(n) + i)));
            ar = load(m, current.re().offset(n) + i);
            ai = load(m, current.im().offset(n) + i);
            oldRe = nowRe;
            oldIm = nowIm;
            nowRe = ar.fma(oldRe, re).sub(ai.mul(oldIm));
            nowIm = ai.fma(oldRe, ar.fma(oldIm, im));
            nowRe.intoArray(m, y.re().offset(n + 2) + i);
            nowIm.intoArray(m, y.im().offset(n + 2) + i);
        }
    }

    @Override
    void horner(Cplx value, Cplx derivative, Cplx series, Real x, int terms) {
        double[] m = hi;
        for (int i = from; i != to; i += WIDTH) {
            DoubleVector at = load(m, x.at + i);
            DoubleVector re = all(0);
            DoubleVector im = all(0);
            DoubleVector slopeRe = all(0);
            DoubleVector slopeIm = all(0);
            for (int n = terms - 1; n >= 0; n -= next) {
                slopeRe = slopeRe.fma(at, re);
                slopeIm = slopeIm.fma(at, im);
                re = re.fma(at, load(m, series.re().offset(n) + i));
                im = im.fma(at, load(m, series.im().offset(n) + i));
            }
            re.intoArray(m, value.re().at + i);
            im.intoArray(m, value.im().at + i);
            slopeRe.intoArray(m, derivative.re().at + i);
            slopeIm.intoArray(m, derivative.im().at + i);
        }
    }
}
