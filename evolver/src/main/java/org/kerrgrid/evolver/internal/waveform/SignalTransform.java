package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;
import java.util.stream.IntStream;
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

    private static final int LONGEST_SEGMENT = 1 << 21;

    /** The frequencies that a thread takes at a time. */
    private static final int BATCH = 1 << 12;

    /** A part of Z. */
    private interface Part {
        /** Writes its real and its imaginary part at a frequency, and then those at the opposite one. */
        void atBoth(double hertz, double[] to);
    }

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
        start = sum.phases().earliest();
        double duration = sum.phases().latest() - start;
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
                Math.max(SHORTEST_SEGMENT, Math.min(LONGEST_SEGMENT, Fft.roundUp(hertz.length))));
        for (int first = 0; first <= steps; first += length) {
            int size = Math.min(length, Fft.roundUp(steps + 1 - first));
            UnevenFourierSum segment = segment(first, size);
            double middle = start + (first + (size >> 1)) * step;
            add(
                    (f, to) -> {
                        if (isInBand(f, step)) {
                            segment.atBoth(f * step, to);
                        } else {
                            Arrays.fill(to, 0);
                        }
                    },
                    1,
                    middle,
                    hertz,
                    plus,
                    cross);
        }
        if (taper == 0) {
            double end = sum.phases().latest();
            add(new EndCorrection(sum, start, step)::atBoth, 1, start, hertz, plus, cross);
            add(new EndCorrection(sum, end, step)::atBoth, -1, end, hertz, plus, cross);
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
     * Adds a part of Z, times a sign, whose time is counted from an origin. As z = h₊ − ih× with h₊ and h× real,
     * h̃₊ = (Z(f) + conj Z(−f))/2 and h̃× = i (Z(f) − conj Z(−f))/2.
     */
    private static void add(Part part, double sign, double origin, double[] hertz, double[] plus, double[] cross) {
        IntStream.rangeClosed(0, hertz.length / BATCH).parallel().forEach(batch -> {
            double[] z = new double[4];
            for (int i = batch * BATCH; i < Math.min(hertz.length, (batch + 1) * BATCH); i++) {
                double cycles = hertz[i] * origin;
                double angle = -2 * Math.PI * (cycles - Math.rint(cycles));
                double cos = sign * Math.cos(angle) / 2;
                double sin = sign * Math.sin(angle) / 2;
                part.atBoth(hertz[i], z);
                double plusRe = z[0] + z[2];
                double plusIm = z[1] - z[3];
                double crossRe = -z[1] - z[3];
                double crossIm = z[0] - z[2];
                plus[2 * i] += cos * plusRe - sin * plusIm;
                plus[2 * i + 1] += sin * plusRe + cos * plusIm;
                cross[2 * i] += cos * crossRe - sin * crossIm;
                cross[2 * i + 1] += sin * crossRe + cos * crossIm;
            }
        });
    }
}
