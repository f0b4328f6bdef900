package org.kerrgrid.internal.radial;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.kerrgrid.KernelException;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.numeric.Precision;

/** How far a Taylor series that starts with 1 can be trusted, judged from its last terms. */
final class Reach {
    /** The largest step, in units of the series; a series that ends early says nothing about rounding beyond it. */
    private static final double FURTHEST = 6;

    private static final Map<Integer, double[]> ROOTS = new ConcurrentHashMap<>();

    private final double scale;

    /** 2^(−e/terms) for each binary exponent e. */
    private final double[] roots;

    Reach(int length, Precision precision) {
        scale = 1 / precision.cutOff();
        roots = ROOTS.computeIfAbsent(length, terms -> {
            double[] table = new double[2 * Double.MAX_EXPONENT + 2];
            for (int i = 0; i < table.length; i++) {
                table[i] = Math.min(FURTHEST, StrictMath.pow(2, (Double.MAX_EXPONENT - 1.0 - i) / (terms - 1.5)));
            }
            return table;
        });
    }

    /** For each lane, the x up to which the error of the sum stays below the cut-off. */
    double[] of(Cplx series) {
        double[] reach = series.sizes(series.re().rows() - 2, 2);
        for (int lane = series.space().from(); lane < series.space().to(); lane++) {
            reach[lane] = roots[Math.getExponent(finite(reach[lane]) * scale) + Double.MAX_EXPONENT];
        }
        return reach;
    }

    /** Whether a series of any size is good up to x in every lane. */
    static boolean covers(Cplx series, double x, Precision precision) {
        int terms = series.re().rows();
        double[] first = series.sizes(0, 2);
        double[] last = series.sizes(terms - 2, 2);
        double factor = 1 / precision.cutOff();
        for (int n = 2; n < terms; n++) {
            factor *= x;
        }
        for (int lane = 0; lane < last.length; lane++) {
            if (finite(last[lane]) * factor > first[lane]) {
                return false;
            }
        }
        return true;
    }

    private static double finite(double size) {
        if (!Double.isFinite(size)) {
            throw new KernelException("a radial solution overflowed; lower l or the eccentricity");
        }
        return size;
    }

    /** The largest power of two that is not above a positive number. */
    static double powerOfTwo(double value) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(value) & 0x7ff0_0000_0000_0000L);
    }
}
