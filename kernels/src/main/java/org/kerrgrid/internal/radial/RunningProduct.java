package org.kerrgrid.internal.radial;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Workspace;

/** A running product of complex factors in each lane, with its power of two kept apart so that it cannot overflow. */
public final class RunningProduct {
    private static final int RESCALE_EVERY = 8;
    private static final double LOG_TWO = StrictMath.log(2);

    private final Workspace space;
    private final Cplx mantissa;
    private final int[] exponents;
    private final boolean wanted;
    private int factors;

    /** A product that starts at 1. Unless it is wanted, it ignores its factors. */
    RunningProduct(Workspace space, boolean wanted) {
        this.wanted = wanted;
        this.space = space;
        mantissa = new Cplx(space.constants(1), space.constants(1)).set(Cplx.of(space.one()));
        exponents = new int[space.lanes()];
    }

    void multiply(Cplx factor) {
        if (!wanted) {
            return;
        }
        int mark = space.mark();
        mantissa.set(mantissa.times(factor.frozen()));
        if (factors++ % RESCALE_EVERY == 0) {
            rescale();
        }
        space.release(mark);
    }

    /** Multiplies by the exponential of a row, however large. */
    void multiplyByExp(Cplx exponent) {
        if (!wanted) {
            return;
        }
        double[] sizes = new double[exponents.length];
        for (int lane = 0; lane < sizes.length; lane++) {
            double growth = exponent.re().get(0, lane);
            int power = (int) (growth / LOG_TWO);
            exponents[lane] += power;
            sizes[lane] = FastMath.exp(growth - power * LOG_TWO);
        }
        multiply(exponent.im().expI().times(space.row(sizes)));
    }

    /** ln |product| in one lane. */
    double logarithm(int lane) {
        double re = mantissa.re().get(0, lane);
        double im = mantissa.im().get(0, lane);
        return FastMath.log(FastMath.hypot(re, im)) + exponents[lane] * LOG_TWO;
    }

    double argument(int lane) {
        return FastMath.atan2(mantissa.im().get(0, lane), mantissa.re().get(0, lane));
    }

    /** Multiplies each lane by a power of two. */
    void shift(int[] powers) {
        Arrays.setAll(exponents, lane -> exponents[lane] + powers[lane]);
    }

    private void rescale() {
        double[] sizes = mantissa.sizes(0, 1);
        for (int lane = space.from(); lane < space.to(); lane++) {
            exponents[lane] += Math.getExponent(sizes[lane]);
            sizes[lane] = 1 / Reach.powerOfTwo(sizes[lane]);
        }
        mantissa.set(mantissa.times(space.row(sizes)));
    }

    /** The values divided by this product; zero where that underflows. */
    public Cplx divide(Cplx values) {
        rescale();
        return values.times(mantissa.reciprocal()).times(space.row(lane -> Math.scalb(1.0, -exponents[lane])));
    }
}
