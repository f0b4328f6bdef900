package org.kerrgrid.evolver;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.waveform.NoiseTable;

/**
 * The one-sided power spectral density S(f) of a detector's noise, in strain squared per hertz. With a curve that is
 * averaged over the sky, as LISA's here are, the squared signal-to-noise ratio is 4 ∫ (|h̃₊|² + |h̃×|²)/S df over f &gt; 0.
 */
public final class NoiseCurve {
    /** L, in metres. */
    private static final double LISA_ARM = 2.5e9;

    /** f* = c/2πL. */
    private static final double LISA_TRANSFER_HERTZ = 299_792_458 / (2 * Math.PI * LISA_ARM);

    private final DoubleUnaryOperator density;
    private final DoubleUnaryOperator sensitivity;

    private NoiseCurve(DoubleUnaryOperator density, DoubleUnaryOperator sensitivity) {
        this.density = density;
        this.sensitivity = sensitivity;
    }

    private static NoiseCurve ofFormula(DoubleUnaryOperator formula) {
        DoubleUnaryOperator density =
                f -> f >= 1e-10 && f <= 1e10 ? formula.applyAsDouble(f) : Double.POSITIVE_INFINITY;
        return new NoiseCurve(density, f -> 1 / density.applyAsDouble(f));
    }

    private static NoiseCurve ofTable(NoiseTable table) {
        return new NoiseCurve(table::density, table::sensitivity);
    }

    /**
     * LISA's instrument, in the analytic model of Robson, Cornish and Liu (arXiv:1803.01944), with f in hertz:
     *
     * <pre>
     * S = (10/3L²) (P_oms + 2 (1 + cos²(f/f*)) P_acc/(2πf)⁴) (1 + 0.6 (f/f*)²)
     * P_oms = (1.5·10⁻¹¹ m)² (1 + (0.002/f)⁴)          P_acc = (3·10⁻¹⁵ m/s²)² (1 + (0.0004/f)²) (1 + (f/0.008)⁴)
     * </pre>
     */
    public static NoiseCurve lisa() {
        return ofFormula(NoiseCurve::instrument);
    }

    /**
     * {@link #lisa} plus the same authors' fit to the Galaxy's unresolved binaries after four years:
     *
     * <pre>
     * 9·10⁻⁴⁵ f^(−7/3) exp(−f^0.138 − 221 f sin 521f) (1 + tanh 1680 (0.00113 − f))
     * </pre>
     */
    public static NoiseCurve lisaWithForeground() {
        return ofFormula(f -> instrument(f) + foreground(f));
    }

    private static double instrument(double f) {
        double metrology = square(1.5e-11) * (1 + square(square(2e-3 / f)));
        double acceleration = square(3e-15) * (1 + square(4e-4 / f)) * (1 + square(square(f / 8e-3)));
        double transfer = f / LISA_TRANSFER_HERTZ;
        double displacement = 2 * (1 + square(Math.cos(transfer))) * acceleration / square(square(2 * Math.PI * f));
        return 10 / (3 * square(LISA_ARM)) * (metrology + displacement) * (1 + 0.6 * square(transfer));
    }

    /** With 1 + tanh y = 2 exp(2y)/(1 + exp(2y)), no factor overflows at high f. */
    private static double foreground(double f) {
        double knee = 2 * 1680 * (0.00113 - f);
        double exponent = -Math.pow(f, 0.138) - 221 * f * Math.sin(521 * f) + knee;
        return 9e-45 * Math.pow(f, -7.0 / 3) * 2 * Math.exp(exponent) / (1 + Math.exp(knee));
    }

    private static double square(double value) {
        return value * value;
    }

    /**
     * A table of at least two different frequencies in any order, interpolated linearly in ln S and ln f. The detector is
     * deaf at f = 0, and next to a density that is infinite or NaN.
     */
    public static NoiseCurve of(double[] hertz, double[] densities) {
        if (hertz.length != densities.length) {
            throw new BadInputException("the noise curve has " + hertz.length + " frequencies and " + densities.length
                    + " densities; give one density for each frequency");
        }
        return ofTable(new NoiseTable(
                hertz, densities, 1, (row, problem) -> new BadInputException("in the noise curve, " + problem)));
    }

    /**
     * As {@link #of}, from a file with the columns {@code frequency} and either {@code psd} or its square root,
     * {@code asd}. Two columns without a header are the frequency and the psd.
     */
    public static NoiseCurve read(Path file) {
        return ofTable(NoiseTable.read(file));
    }

    /** S at |f|. It is infinite at 0 and outside a table, where the detector counts as deaf. */
    public double at(double hertz) {
        if (Double.isNaN(hertz)) {
            throw new BadInputException("f = NaN is not a frequency; give a number of hertz");
        }
        return density.applyAsDouble(Math.abs(hertz));
    }

    /** S at each of several frequencies. */
    public double[] at(double[] hertz) {
        return Arrays.stream(hertz).map(this::at).toArray();
    }

    /** 1/S for f ≥ 0, but continuous at the ends of a table, so that a mode which leaves it does not make h jump. */
    double sensitivity(double f) {
        return sensitivity.applyAsDouble(f);
    }
}
