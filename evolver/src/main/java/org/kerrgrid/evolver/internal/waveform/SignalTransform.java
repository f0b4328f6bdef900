package org.kerrgrid.evolver.internal.waveform;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.kerrgrid.BadInputException;

/**
 * The Fourier transform Z(f) = ∫ w(t) z(t) exp(−2πift) dt of a signal z over its whole inspiral, with a Tukey window w.
 *
 * <p>No phase is taken as stationary, so turning points of a frequency need no special care. The signal holds nothing above
 * its highest frequency, and the trapezoidal rule with three samples in that period is therefore exact but for abrupt
 * ends, which an {@link EndCorrection} mends. The samples are made a segment at a time, and an {@link UnevenFourierSum}
 * takes each segment to the frequencies that were asked for.
 */
public final class SignalTransform {
    public static final int MAX_SAMPLES = 1_000_000_000;

    private static final int SAMPLES_PER_PERIOD = 3;

    /** With this many samples in each flank of the window, its corners cost 10⁻⁷ of an abrupt end at most. */
    private static final int SAMPLES_PER_FLANK = 64;

    /** A segment is about as long as the list of frequencies, within these bounds, which balances the two costs. */
    private static final int SHORTEST_SEGMENT = 1 << 17;

    private static final int LONGEST_SEGMENT = 1 << 20;

    private final ModeSum sum;
    private final Synthesis synthesis;
    private final double start;
    private final double taper;
    private final int steps;
    private final double step;

    /** The transform with a window whose two flanks together take a share, from 0 to 1, of the duration. */
    public SignalTransform(ModeSum sum, Synthesis synthesis, double taper) {
        this.sum = sum;
        this.synthesis = synthesis;
        this.taper = taper;
        start = sum.timeline().earliest();
        double duration = sum.timeline().latest() - start;
        double periods = duration * sum.largestFrequency() / (2 * Math.PI);
        double count =
                Math.ceil(Math.max(1, SAMPLES_PER_PERIOD * periods + (taper > 0 ? 2 * SAMPLES_PER_FLANK / taper : 0)));
        if (count > MAX_SAMPLES) {
            throw new BadInputException(
                    "the spectrum of %.6g s of this signal needs %.3g samples, more than the limit of %d; give a shorter inspiral"
                            .formatted(duration, count, MAX_SAMPLES));
        }
        steps = (int) count;
        step = duration / steps;
    }

    /** Whether the samples at a step resolve a frequency. */
    static boolean isInBand(double hertz, double step) {
        return Math.abs(2 * hertz * step) <= 1;
    }

    /**
     * Adds the transforms of the real part of z and of minus its imaginary part, at frequencies in hertz, to two arrays
     * that hold the real and the imaginary part for each frequency in turn.
     */
    public void addTo(double[] hertz, double[] plus, double[] cross) {
        int length = Math.min(
                2 * Integer.highestOneBit(steps),
                Math.max(SHORTEST_SEGMENT, Math.min(LONGEST_SEGMENT, Integer.highestOneBit(hertz.length))));
        for (int first = 0; first <= steps; first += length) {
            UnevenFourierSum segment = segment(first, length);
            double middle = start + (first + length / 2.0) * step;
            add(f -> isInBand(f, step) ? segment.at(f * step) : Complex.ZERO, middle, hertz, plus, cross);
        }
        if (taper == 0) {
            double end = sum.timeline().latest();
            EndCorrection atEnd = new EndCorrection(sum, end, step);
            add(new EndCorrection(sum, start, step)::at, start, hertz, plus, cross);
            add(f -> atEnd.at(f).negate(), end, hertz, plus, cross);
        }
    }

    private UnevenFourierSum segment(int first, int length) {
        double[] real = new double[Math.min(length, steps + 1 - first)];
        double[] imaginary = new double[real.length];
        synthesis.sample(start + first * step, step, real, imaginary);
        for (int i = 0; i < real.length; i++) {
            double weight = step * window(first + i);
            real[i] *= weight;
            imaginary[i] *= weight;
        }
        return new UnevenFourierSum(length, real, imaginary);
    }

    /** The window at a sample, times the trapezoidal rule's ½ at the ends. */
    private double window(int sample) {
        int fromEnd = Math.min(sample, steps - sample);
        if (taper == 0) {
            return fromEnd == 0 ? 0.5 : 1;
        }
        double alongFlank = fromEnd / (taper * steps / 2);
        return alongFlank >= 1 ? 1 : (1 - Math.cos(Math.PI * alongFlank)) / 2;
    }

    /**
     * Adds a part of Z whose time is counted from an origin. As z = h₊ − ih× with h₊ and h× real,
     * h̃₊ = (Z(f) + conj Z(−f))/2 and h̃× = i (Z(f) − conj Z(−f))/2.
     */
    private static void add(
            DoubleFunction<Complex> part, double origin, double[] hertz, double[] plus, double[] cross) {
        IntStream.range(0, hertz.length).parallel().forEach(i -> {
            double cycles = hertz[i] * origin;
            double angle = -2 * Math.PI * (cycles - Math.rint(cycles));
            double cos = Math.cos(angle) / 2;
            double sin = Math.sin(angle) / 2;
            Complex up = part.apply(hertz[i]);
            Complex down = part.apply(-hertz[i]);
            double plusRe = up.getReal() + down.getReal();
            double plusIm = up.getImaginary() - down.getImaginary();
            double crossRe = -up.getImaginary() - down.getImaginary();
            double crossIm = up.getReal() - down.getReal();
            plus[2 * i] += cos * plusRe - sin * plusIm;
            plus[2 * i + 1] += sin * plusRe + cos * plusIm;
            cross[2 * i] += cos * crossRe - sin * crossIm;
            cross[2 * i + 1] += sin * crossRe + cos * crossIm;
        });
    }
}
