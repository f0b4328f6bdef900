package org.kerrgrid.internal.lanes;

import static org.kerrgrid.internal.lanes.VectorArithmetic.SPECIES;
import static org.kerrgrid.internal.lanes.VectorArithmetic.WIDTH;

import jdk.incubator.vector.DoubleVector;

/** The {@link NodeLoops} of {@link VectorArithmetic}, written by its rules. Each fits into the 16 registers of AVX2. */
final class VectorNodeLoops extends NodeLoops {
    private final Arithmetic math;

    /** 1, in a form that the JIT cannot see through. A loop that steps by it is not unrolled. */
    @SuppressWarnings("FieldCanBeStatic")
    private final int next = Integer.signum(WIDTH);

    VectorNodeLoops(Arithmetic math) {
        this.math = math;
    }

    @Override
    void interpolate(Cplx d, Cplx c, Matrix shares, Cplx values, Folded factor, Cplx phase) {
        for (int j = 0; j < shares.rows; j++) {
            double a = factor.cosine().hi[factor.cosine().at + j * factor.cosine().step];
            double b = factor.sine().hi[factor.sine().at + j * factor.sine().step];
            interpolateRow(d, c, shares, values, a, b, phase, j);
        }
    }

    private void interpolateRow(Cplx d, Cplx c, Matrix shares, Cplx values, double a, double b, Cplx phase, int j) {
        double[] m = math.hi;
        double[] entries = shares.hi;
        int first = shares.at + j * shares.step;
        int end = first + shares.columns;
        int step = values.re().step;
        int valuesRe = values.re().at;
        int gap = values.im().at - valuesRe;
        int cosAt = phase.re().offset(j);
        int sinAt = phase.im().offset(j);
        int cRe = c.re().offset(j);
        int cIm = c.im().offset(j);
        int dRe = d.re().offset(j);
        int dIm = d.im().offset(j);
        for (int i = math.from, to = math.to; i != to; i += WIDTH) {
            DoubleVector re = DoubleVector.broadcast(SPECIES, 0.0);
            DoubleVector im = re;
            for (int e = first, at = valuesRe + i; e != end; e += next, at += step) {
                DoubleVector share = DoubleVector.broadcast(SPECIES, entries[e]);
                re = DoubleVector.fromArray(SPECIES, m, at).fma(share, re);
                im = DoubleVector.fromArray(SPECIES, m, at + gap).fma(share, im);
            }
            DoubleVector cos = DoubleVector.fromArray(SPECIES, m, cosAt + i).mul(DoubleVector.broadcast(SPECIES, a));
            DoubleVector sin = DoubleVector.fromArray(SPECIES, m, sinAt + i).mul(DoubleVector.broadcast(SPECIES, b));
            re.fma(cos, DoubleVector.fromArray(SPECIES, m, cRe + i))
                    .sub(im.mul(sin))
                    .intoArray(m, dRe + i);
            im.fma(cos, re.fma(sin, DoubleVector.fromArray(SPECIES, m, cIm + i)))
                    .intoArray(m, dIm + i);
        }
    }

    @Override
    void sum(Cplx d, Cplx c, Cplx[] factors, int[] re, int[] im, int terms, Places places, int first) {
        for (int j = 0; j < re.length; j++) {
            sumRow(d, c, factors, re[j], im[j] - re[j], terms, places.x()[first + j], places.rate()[first + j], j);
        }
    }

    /** Horner's rule gives y, dy/dx and half of d²y/dx². */
    private void sumRow(Cplx d, Cplx c, Cplx[] f, int last, int gap, int terms, double position, double rate, int j) {
        double[] m = math.hi;
        int step = math.stride;
        int f0Re = f[0].re().offset(j);
        int f0Im = f[0].im().offset(j);
        int f1Re = f[1].re().offset(j);
        int f1Im = f[1].im().offset(j);
        int f2Re = f[2].re().offset(j);
        int f2Im = f[2].im().offset(j);
        int cRe = c.re().offset(j);
        int cIm = c.im().offset(j);
        int dRe = d.re().offset(j);
        int dIm = d.im().offset(j);
        DoubleVector x = DoubleVector.broadcast(SPECIES, position);
        for (int i = math.from, to = math.to; i != to; i += WIDTH) {
            DoubleVector re0 = DoubleVector.broadcast(SPECIES, 0.0);
            DoubleVector im0 = re0;
            DoubleVector re1 = re0;
            DoubleVector im1 = re0;
            DoubleVector re2 = re0;
            DoubleVector im2 = re0;
            for (int at = last + i, end = at - terms * step; at != end; at -= step) {
                re2 = re2.fma(x, re1);
                im2 = im2.fma(x, im1);
                re1 = re1.fma(x, re0);
                im1 = im1.fma(x, im0);
                re0 = re0.fma(x, DoubleVector.fromArray(SPECIES, m, at));
                im0 = im0.fma(x, DoubleVector.fromArray(SPECIES, m, at + gap));
            }
            DoubleVector scale = DoubleVector.broadcast(SPECIES, 2 * rate);
            DoubleVector fRe = DoubleVector.fromArray(SPECIES, m, f2Re + i).mul(scale);
            DoubleVector fIm = DoubleVector.fromArray(SPECIES, m, f2Im + i).mul(scale);
            DoubleVector gRe = DoubleVector.fromArray(SPECIES, m, f1Re + i);
            DoubleVector gIm = DoubleVector.fromArray(SPECIES, m, f1Im + i);
            DoubleVector re = gRe.fma(re1, fRe.mul(re2)).sub(gIm.fma(im1, fIm.mul(im2)));
            DoubleVector im = gRe.fma(im1, gIm.fma(re1, fRe.fma(im2, fIm.mul(re2))));
            scale = DoubleVector.broadcast(SPECIES, rate);
            fRe = DoubleVector.fromArray(SPECIES, m, f0Re + i);
            fIm = DoubleVector.fromArray(SPECIES, m, f0Im + i);
            re.fma(scale, fRe.fma(re0, DoubleVector.fromArray(SPECIES, m, cRe + i)))
                    .sub(fIm.mul(im0))
                    .intoArray(m, dRe + i);
            im.fma(scale, fRe.fma(im0, fIm.fma(re0, DoubleVector.fromArray(SPECIES, m, cIm + i))))
                    .intoArray(m, dIm + i);
        }
    }
}
