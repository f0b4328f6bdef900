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
        for (int row = 0; row < rows; row++) {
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
    void addSizes(double[] sizes, int at) {
        for (int i = from; i != to; i += WIDTH) {
            load(hi, at + i).abs().add(load(sizes, i)).intoArray(sizes, i);
        }
    }

    @Override
    void scaleAdd(Real d, Real c, Matrix factors, Real a, int rows) {
        double[] m = hi;
        for (int row = 0; row < rows; row++) {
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
        for (int row = 0; row < rows; row++) {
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
            for (int row = 0; row < matrix.rows; row += 4) {
                tile(d, c, matrix, a, row, i);
            }
        }
    }

    /** Four rows by two vectors of a matrix product. At the edges the last row or vector is repeated. */
    private void tile(Real d, Real c, Matrix matrix, Real a, int r0, int i) {
        double[] m = hi;
        double[] entries = matrix.hi;
        int j = Math.min(i + WIDTH, to - WIDTH);
        int r1 = Math.min(r0 + 1, matrix.rows - 1);
        int r2 = Math.min(r0 + 2, matrix.rows - 1);
        int r3 = Math.min(r0 + 3, matrix.rows - 1);
        int e0 = matrix.at + r0 * matrix.step;
        int e1 = matrix.at + r1 * matrix.step;
        int e2 = matrix.at + r2 * matrix.step;
        int e3 = matrix.at + r3 * matrix.step;
        DoubleVector u0 = load(m, c.offset(r0) + i);
        DoubleVector v0 = load(m, c.offset(r0) + j);
        DoubleVector u1 = load(m, c.offset(r1) + i);
        DoubleVector v1 = load(m, c.offset(r1) + j);
        DoubleVector u2 = load(m, c.offset(r2) + i);
        DoubleVector v2 = load(m, c.offset(r2) + j);
        DoubleVector u3 = load(m, c.offset(r3) + i);
        DoubleVector v3 = load(m, c.offset(r3) + j);
        for (int k = 0, at = a.at, step = a.step; k < matrix.columns; k++, at += step) {
            DoubleVector x = load(m, at + i);
            DoubleVector y = load(m, at + j);
            DoubleVector entry = all(entries[e0 + k]);
            u0 = x.fma(entry, u0);
            v0 = y.fma(entry, v0);
            entry = all(entries[e1 + k]);
            u1 = x.fma(entry, u1);
            v1 = y.fma(entry, v1);
            entry = all(entries[e2 + k]);
            u2 = x.fma(entry, u2);
            v2 = y.fma(entry, v2);
            entry = all(entries[e3 + k]);
            u3 = x.fma(entry, u3);
            v3 = y.fma(entry, v3);
        }
        u0.intoArray(m, d.offset(r0) + i);
        v0.intoArray(m, d.offset(r0) + j);
        u1.intoArray(m, d.offset(r1) + i);
        v1.intoArray(m, d.offset(r1) + j);
        u2.intoArray(m, d.offset(r2) + i);
        v2.intoArray(m, d.offset(r2) + j);
        u3.intoArray(m, d.offset(r3) + i);
        v3.intoArray(m, d.offset(r3) + j);
    }

    @Override
    void reciprocal(Real d, Real a, int rows) {
        for (int row = 0; row < rows; row++) {
            for (int i = from; i != to; i += WIDTH) {
                all(1).div(load(hi, a.offset(row) + i)).intoArray(hi, d.offset(row) + i);
            }
        }
    }

    @Override
    void sinCos(Cplx d, Real angle, int rows) {
        double[] m = hi;
        DoubleVector rounder = all(ROUNDER);
        for (int row = 0; row < rows; row++) {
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
    void recur(Cplx d, Cplx c, Cplx[] equation, Cplx source, int terms) {
        for (int i = from; i != to; i += WIDTH) {
            recur(d, c, equation, source, terms, i);
        }
    }

    private void recur(Cplx d, Cplx c, Cplx[] equation, Cplx source, int terms, int i) {
        double[] m = hi;
        DoubleVector p1r = load(m, equation[0].re().at + i);
        DoubleVector p1i = load(m, equation[0].im().at + i);
        DoubleVector p2r = load(m, equation[1].re().at + i);
        DoubleVector p2i = load(m, equation[1].im().at + i);
        DoubleVector q0r = load(m, equation[2].re().at + i);
        DoubleVector q0i = load(m, equation[2].im().at + i);
        DoubleVector q1r = load(m, equation[3].re().at + i);
        DoubleVector q1i = load(m, equation[3].im().at + i);
        DoubleVector q2r = load(m, equation[4].re().at + i);
        DoubleVector q2i = load(m, equation[4].im().at + i);
        DoubleVector s0r = load(m, equation[5].re().at + i);
        DoubleVector s0i = load(m, equation[5].im().at + i);
        DoubleVector s1r = load(m, equation[6].re().at + i);
        DoubleVector s1i = load(m, equation[6].im().at + i);
        int step = d.re().step;
        int dRe = d.re().offset(2) + i;
        int dIm = d.im().offset(2) + i;
        int cStep = c.re().step;
        int cRe = c.re().offset(2) + i;
        int cIm = c.im().offset(2) + i;
        int yRe = source.re().at + i;
        int yIm = source.im().at + i;
        DoubleVector oldRe = all(0);
        DoubleVector oldIm = all(0);
        DoubleVector nowRe = load(m, yRe);
        DoubleVector nowIm = load(m, yIm);
        for (int n = 0; n < terms - 2; n++) {
            DoubleVector order = all(RECURRENCE[4 * n]);
            DoubleVector below = all(RECURRENCE[4 * n + 1]);
            DoubleVector br = p2r.fma(below, q1r).fma(order, s0r);
            DoubleVector bi = p2i.fma(below, q1i).fma(order, s0i);
            DoubleVector cr = q2r.fma(below, s1r);
            DoubleVector ci = q2i.fma(below, s1i);
            DoubleVector weight = all(RECURRENCE[4 * n + 3]);
            DoubleVector re = br.fma(nowRe, cr.mul(oldRe)).sub(bi.fma(nowIm, ci.mul(oldIm)));
            DoubleVector im = br.fma(nowIm, bi.fma(nowRe, cr.fma(oldIm, ci.mul(oldRe))));
            re = re.fma(weight, load(m, cRe + n * cStep));
            im = im.fma(weight, load(m, cIm + n * cStep));
            oldRe = nowRe;
            oldIm = nowIm;
            nowRe = load(m, yRe + (n + 1) * step);
            nowIm = load(m, yIm + (n + 1) * step);
            weight = all(RECURRENCE[4 * n + 2]);
            DoubleVector ar = p1r.fma(order, q0r).mul(weight);
            DoubleVector ai = p1i.fma(order, q0i).mul(weight);
            ar.fma(nowRe, re).sub(ai.mul(nowIm)).intoArray(m, dRe + n * step);
            ar.fma(nowIm, ai.fma(nowRe, im)).intoArray(m, dIm + n * step);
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
        for (int n = 0; n < count; n++) {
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
            for (int n = terms - 1; n >= 0; n--) {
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
