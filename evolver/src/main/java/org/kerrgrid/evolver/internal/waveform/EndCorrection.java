package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.surrogate.internal.chebyshev.ChebyshevBasis;

/**
 * What the trapezoidal rule misses in the Fourier integral of a signal that starts abruptly at t = 0.
 *
 * <p>Near the start the signal is a sum of steady terms b exp(−iωt). With the step Δ and y = (2πf + ω)Δ/2, a term's integral
 * from 0 onwards is −ibΔ/2y, and its trapezoidal sum is −ibΔ cot(y)/2. Up to the Nyquist frequency 1/2Δ the correction is
 * their difference; beyond it, where the sum is not used, the whole integral. For |ω|Δ ≤ 2π/3 the first is smooth in
 * x = 2fΔ and the second in 1/x, so two short Chebyshev series serve all frequencies. An abrupt end is minus a start.
 */
final class EndCorrection {
    private static final Axis NODES = new Axis(0, 1, 24);
    private static final ChebyshevBasis BASIS = new ChebyshevBasis(NODES);

    /** Below this |y|, 1/y − cot y is taken from its series. */
    private static final double SMALL = 1e-2;

    private final double step;
    private final Complex[] terms;

    /** ωΔ/2 of each term. */
    private final double[] turns;

    /** The real and the imaginary part of each coefficient in turn. */
    private final double[] inBand;

    private final double[] beyondBand;

    /** The correction for the sum as it stands at one of its ends, which is a time in seconds. */
    EndCorrection(ModeSum sum, double seconds, double step) {
        this.step = step;
        Terms now = new Terms(sum);
        now.moveTo(seconds);
        double[] frequencies = sum.harmonics().dot(sum.phases().frequencies(seconds));
        double fade = sum.fade().at(seconds);
        terms = new Complex[2 * frequencies.length];
        turns = new double[terms.length];
        for (int h = 0; h < frequencies.length; h++) {
            terms[2 * h] = new Complex(now.directRe[h], now.directIm[h]).multiply(fade);
            terms[2 * h + 1] = new Complex(now.mirrorRe[h], now.mirrorIm[h]).multiply(fade);
            turns[2 * h] = frequencies[h] * step / 2;
            turns[2 * h + 1] = -turns[2 * h];
        }
        inBand = series((x, turn) -> missed(Math.PI / 2 * x + turn));
        beyondBand = series((inverse, turn) -> 1 / (Math.PI / 2 + turn * inverse));
    }

    private static double missed(double y) {
        return Math.abs(y) < SMALL ? y / 3 + y * y * y / 45 : 1 / y - 1 / Math.tan(y);
    }

    /** The Chebyshev coefficients, in the first argument of a function, of −(iΔ/2) Σ b function(·, ωΔ/2). */
    private double[] series(DoubleBinaryOperator function) {
        Complex[] values = new Complex[NODES.nodes()];
        for (int node = 0; node < values.length; node++) {
            double coordinate = NODES.coordinate(node);
            double[] factors = new double[terms.length];
            Arrays.setAll(factors, i -> function.applyAsDouble(coordinate, turns[i]));
            values[node] = combine(factors, terms).multiply(new Complex(0, -step / 2));
        }
        return IntStream.range(0, values.length)
                .mapToObj(k -> combine(BASIS.coefficient(k), values))
                .flatMapToDouble(c -> DoubleStream.of(c.getReal(), c.getImaginary()))
                .toArray();
    }

    /** Writes the real and the imaginary parts of the correction at a frequency in hertz and at its opposite. */
    void atBoth(double hertz, double[] to) {
        boolean inside = SignalTransform.isInBand(hertz, step);
        double[] series = inside ? inBand : beyondBand;
        double x = inside ? 2 * hertz * step : 1 / (2 * hertz * step);
        // The even and the odd polynomials each have the recurrence T_k+2 = 2 T_2 T_k − T_k−2.
        double twice = 4 * x * x - 2;
        double even = 1;
        double evenBefore = twice / 2;
        double odd = x;
        double oddBefore = x;
        double evenRe = 0;
        double evenIm = 0;
        double oddRe = 0;
        double oddIm = 0;
        for (int i = 0; i < series.length; i += 4) {
            evenRe += even * series[i];
            evenIm += even * series[i + 1];
            oddRe += odd * series[i + 2];
            oddIm += odd * series[i + 3];
            double nextEven = twice * even - evenBefore;
            double nextOdd = twice * odd - oddBefore;
            evenBefore = even;
            oddBefore = odd;
            even = nextEven;
            odd = nextOdd;
        }
        to[0] = (inside ? 1 : x) * (evenRe + oddRe);
        to[1] = (inside ? 1 : x) * (evenIm + oddIm);
        to[2] = (inside ? 1 : -x) * (evenRe - oddRe);
        to[3] = (inside ? 1 : -x) * (evenIm - oddIm);
    }

    private static Complex combine(double[] factors, Complex[] values) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < factors.length; i++) {
            re += factors[i] * values[i].getReal();
            im += factors[i] * values[i].getImaginary();
        }
        return new Complex(re, im);
    }
}
