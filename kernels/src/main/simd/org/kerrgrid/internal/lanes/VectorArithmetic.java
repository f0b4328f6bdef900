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

    /** n! and its inverse, with a factor that keeps large series from overflowing, and −1/(n(n − 1)). */
    private static final double[] FACTORIAL = new double[MAX_TERMS];

    private static final double[] UNSCALING = new double[MAX_TERMS];
    private static final double[] DRIVE_WEIGHT = new double[MAX_TERMS];

    static {
        double factorial = 1;
        for (int n = 0; n < INVERSE_FACTORIAL.length; n++) {
            INVERSE_FACTORIAL[n] = 1 / factorial;
            factorial *= n + 1;
        }
        for (int n = 0; n < MAX_TERMS; n++) {
            FACTORIAL[n] = n == 0 ? 0x1p-160 : n * FACTORIAL[n - 1];
            UNSCALING[n] = 1 / FACTORIAL[n];
            DRIVE_WEIGHT[n] = -1 / (n * (n - 1.0));
        }
    }

    /** 1, in a form that the JIT cannot see through. A loop that steps by it is not unrolled. */
    @SuppressWarnings("FieldCanBeStatic")
    private final int next = Integer.signum(WIDTH);

    VectorArithmetic(Workspace space) {
        super(space, false);
    }

    @Override
    NodeLoops nodeLoops() {
        return new VectorNodeLoops(this);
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
    void recur(Cplx y, Cplx c, Cplx equation, int terms) {
        for (int i = from; i != to; i += WIDTH) {
            recur(y, c, equation, terms, i);
        }
    }

    /**
     * For Y_n = n! y[n] the recurrence is Y_{n+2} = (n+2)! c[n+2] + A_n Y_{n+1} + B_n Y_n + C_n Y_{n−1}, with the polynomials
     * −A_n = n p₁ + q₀, −B_n = n(n−1) p₂ + n q₁ + s₀ and −C_n = n(n−1) q₂ + n s₁. They are stepped by their differences, which
     * takes additions in place of products.
     */
    private void recur(Cplx y, Cplx c, Cplx equation, int terms, int i) {
        double[] m = hi;
        int row = equation.re().step;
        int re = equation.re().at + i;
        int im = equation.im().at + i;
        DoubleVector minus = all(-1);
        DoubleVector twice = all(-2);
        DoubleVector ar = load(m, re + row * PowerSeries.Q0).mul(minus);
        DoubleVector ai = load(m, im + row * PowerSeries.Q0).mul(minus);
        DoubleVector p1r = load(m, re + row * PowerSeries.P1);
        DoubleVector p1i = load(m, im + row * PowerSeries.P1);
        DoubleVector br = load(m, re + row * PowerSeries.S0).mul(minus);
        DoubleVector bi = load(m, im + row * PowerSeries.S0).mul(minus);
        DoubleVector bFallRe = load(m, re + row * PowerSeries.Q1);
        DoubleVector bFallIm = load(m, im + row * PowerSeries.Q1);
        DoubleVector bBendRe = load(m, re + row * PowerSeries.P2).mul(twice);
        DoubleVector bBendIm = load(m, im + row * PowerSeries.P2).mul(twice);
        DoubleVector cr = all(0);
        DoubleVector ci = cr;
        DoubleVector cFallRe = load(m, re + row * PowerSeries.S1);
        DoubleVector cFallIm = load(m, im + row * PowerSeries.S1);
        DoubleVector cBendRe = load(m, re + row * PowerSeries.Q2).mul(twice);
        DoubleVector cBendIm = load(m, im + row * PowerSeries.Q2).mul(twice);
        int step = y.re().step;
        int yRe = y.re().at + i;
        int yIm = y.im().at + i;
        int feedStep = c.re().step;
        int feedRe = c.re().at + i;
        int feedIm = c.im().at + i;
        DoubleVector scale = all(FACTORIAL[0]);
        DoubleVector oldRe = cr;
        DoubleVector oldIm = cr;
        DoubleVector nowRe = load(m, yRe).mul(scale);
        DoubleVector nowIm = load(m, yIm).mul(scale);
        DoubleVector newRe = load(m, yRe + step).mul(scale);
        DoubleVector newIm = load(m, yIm + step).mul(scale);
        // This far into a method, the JIT no longer inlines load and all, and would box their vectors.
        for (int n = 2, at = 2 * step, fed = 2 * feedStep; n < terms; n += next, at += step, fed += feedStep) {
            scale = DoubleVector.broadcast(SPECIES, FACTORIAL[n]);
            DoubleVector plus = DoubleVector.fromArray(SPECIES, m, feedRe + fed).mul(scale);
            DoubleVector imaginary =
                    DoubleVector.fromArray(SPECIES, m, feedIm + fed).mul(scale);
            plus = br.fma(nowRe, cr.fma(oldRe, plus));
            DoubleVector less = bi.fma(nowIm, ci.mul(oldIm));
            imaginary = br.fma(nowIm, bi.fma(nowRe, cr.fma(oldIm, ci.fma(oldRe, imaginary))));
            oldRe = nowRe;
            oldIm = nowIm;
            nowRe = newRe;
            nowIm = newIm;
            newRe = ar.fma(nowRe, plus).sub(ai.fma(nowIm, less));
            newIm = ar.fma(nowIm, ai.fma(nowRe, imaginary));
            scale = DoubleVector.broadcast(SPECIES, UNSCALING[n]);
            newRe.mul(scale).intoArray(m, yRe + at);
            newIm.mul(scale).intoArray(m, yIm + at);
            ar = ar.sub(p1r);
            ai = ai.sub(p1i);
            br = br.sub(bFallRe);
            bi = bi.sub(bFallIm);
            cr = cr.sub(cFallRe);
            ci = ci.sub(cFallIm);
            bFallRe = bFallRe.sub(bBendRe);
            bFallIm = bFallIm.sub(bBendIm);
            cFallRe = cFallRe.sub(cBendRe);
            cFallIm = cFallIm.sub(cBendIm);
        }
    }

    @Override
    void drive(Cplx d, Cplx change, Cplx y, int terms) {
        for (int i = from; i != to; i += WIDTH) {
            drive(d, change, y, terms, i);
        }
    }

    private void drive(Cplx d, Cplx change, Cplx y, int terms, int i) {
        double[] m = hi;
        int row = change.re().step;
        int re = change.re().at + i;
        int im = change.im().at + i;
        DoubleVector q0r = load(m, re + row * PowerSeries.Q0);
        DoubleVector q0i = load(m, im + row * PowerSeries.Q0);
        DoubleVector q1r = load(m, re + row * PowerSeries.Q1);
        DoubleVector q1i = load(m, im + row * PowerSeries.Q1);
        DoubleVector q2r = load(m, re + row * PowerSeries.Q2);
        DoubleVector q2i = load(m, im + row * PowerSeries.Q2);
        DoubleVector br = load(m, re + row * PowerSeries.S0);
        DoubleVector bi = load(m, im + row * PowerSeries.S0);
        DoubleVector cr = load(m, re + row * PowerSeries.S1).sub(q2r);
        DoubleVector ci = load(m, im + row * PowerSeries.S1).sub(q2i);
        DoubleVector ar = q0r;
        DoubleVector ai = q0i;
        int step = y.re().step;
        int yRe = y.re().at + i;
        int yIm = y.im().at + i;
        int dRe = d.re().at + i + step;
        int dIm = d.im().at + i + step;
        DoubleVector oldRe = all(0);
        DoubleVector oldIm = oldRe;
        DoubleVector nowRe = load(m, yRe);
        DoubleVector nowIm = load(m, yIm);
        for (int n = 2, at = step; n < terms; n += next, at += step) {
            DoubleVector newRe = DoubleVector.fromArray(SPECIES, m, yRe + at);
            DoubleVector newIm = DoubleVector.fromArray(SPECIES, m, yIm + at);
            DoubleVector weight = DoubleVector.broadcast(SPECIES, DRIVE_WEIGHT[n]);
            ar.fma(newRe, br.fma(nowRe, cr.mul(oldRe)))
                    .sub(ai.fma(newIm, bi.fma(nowIm, ci.mul(oldIm))))
                    .mul(weight)
                    .intoArray(m, dRe + at);
            ar.fma(newIm, ai.fma(newRe, br.fma(nowIm, bi.fma(nowRe, cr.fma(oldIm, ci.mul(oldRe))))))
                    .mul(weight)
                    .intoArray(m, dIm + at);
            oldRe = nowRe;
            oldIm = nowIm;
            nowRe = newRe;
            nowIm = newIm;
            ar = ar.add(q0r);
            ai = ai.add(q0i);
            br = br.add(q1r);
            bi = bi.add(q1i);
            cr = cr.add(q2r);
            ci = ci.add(q2i);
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
