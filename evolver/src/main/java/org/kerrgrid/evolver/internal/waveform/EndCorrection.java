package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;
import org.kerrgrid.surrogate.internal.chebyshev.Chebyshev;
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

    private final Complex[] inBand;
    private final Complex[] beyondBand;

    /** The correction for the sum as it stands at one of its ends, which is a time in seconds. */
    EndCorrection(ModeSum sum, double seconds, double step) {
        this.step = step;
        ModeSum.Cursor cursor = sum.cursor();
        cursor.moveTo(seconds);
        Triple frequencies = sum.timeline().frequencies(seconds);
        List<WaveHarmonic> harmonics = sum.harmonics();
        terms = new Complex[2 * harmonics.size()];
        turns = new double[terms.length];
        for (int i = 0; i < terms.length; i++) {
            WaveHarmonic harmonic =
                    i % 2 == 0 ? harmonics.get(i / 2) : harmonics.get(i / 2).mirror();
            terms[i] = new Complex(cursor.amplitudes()[2 * i], cursor.amplitudes()[2 * i + 1])
                    .multiply(new Complex(0, -harmonic.dot(cursor.angles())).exp());
            turns[i] = harmonic.dot(frequencies) * step / 2;
        }
        inBand = series((x, turn) -> missed(Math.PI / 2 * x + turn));
        beyondBand = series((inverse, turn) -> 1 / (Math.PI / 2 + turn * inverse));
    }

    private static double missed(double y) {
        return Math.abs(y) < SMALL ? y / 3 + y * y * y / 45 : 1 / y - 1 / Math.tan(y);
    }

    /** The Chebyshev coefficients, in the first argument of a function, of −(iΔ/2) Σ b function(·, ωΔ/2). */
    private Complex[] series(DoubleBinaryOperator function) {
        Complex[] values = new Complex[NODES.nodes()];
        for (int node = 0; node < values.length; node++) {
            double coordinate = NODES.coordinate(node);
            double[] factors = new double[terms.length];
            Arrays.setAll(factors, i -> function.applyAsDouble(coordinate, turns[i]));
            values[node] = combine(factors, terms).multiply(new Complex(0, -step / 2));
        }
        Complex[] coefficients = new Complex[values.length];
        Arrays.setAll(coefficients, k -> combine(BASIS.coefficient(k), values));
        return coefficients;
    }

    /** The correction at a frequency in hertz, of either sign. */
    Complex at(double hertz) {
        double x = 2 * hertz * step;
        return SignalTransform.isInBand(hertz, step)
                ? combine(Chebyshev.polynomials(x, inBand.length), inBand)
                : combine(Chebyshev.polynomials(1 / x, beyondBand.length), beyondBand)
                        .multiply(1 / x);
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
