package org.kerrgrid.evolver;

import java.util.List;
import org.kerrgrid.evolver.internal.waveform.Sampling;
import org.kerrgrid.modes.ModeIndex;

/** What an {@link EmriGenerator} makes of one source. */
public final class EmriSignal {
    /** The samples that are summed at a time. */
    private static final int PIECE = 1 << 19;

    private final Inspiral inspiral;
    private final Signal signal;

    /** The duration that was asked for. */
    private final double seconds;

    private final boolean retrograde;

    EmriSignal(Inspiral inspiral, Signal signal, double seconds, boolean retrograde) {
        this.inspiral = inspiral;
        this.signal = signal;
        this.seconds = seconds;
        this.retrograde = retrograde;
    }

    /** The inspiral, in kerrgrid's own terms. */
    public Inspiral inspiral() {
        return inspiral;
    }

    /** h₊ − ih× at the solar-system barycentre. */
    public Signal signal() {
        return signal;
    }

    /**
     * The modes that are summed, each with its mirror. As in FastEMRIWaveforms, m counts the way that the orbit goes: the
     * frequency is m|Ω_φ| + kΩ_θ + nΩ_r, and (2, 2, 0, 0) is the quadrupole of a retrograde orbit too.
     */
    public List<ModeIndex> modes() {
        return relabel(signal.modeIndices(), retrograde).stream()
                .map(i -> i.m() < 0 ? new ModeIndex(i.l(), -i.m(), -i.k(), -i.n()) : i)
                .toList();
    }

    /** From kerrgrid's labels to those, and back. */
    static List<ModeIndex> relabel(List<ModeIndex> modes, boolean retrograde) {
        return modes.stream()
                .map(i -> retrograde ? new ModeIndex(i.l(), -i.m(), i.k(), i.n()) : i)
                .toList();
    }

    /**
     * h₊ − ih× at the multiples of a step from 0 on: the real part of the i-th sample at 2i, and its imaginary part at
     * 2i + 1. A duration of T seconds has ⌊T/step⌋ + 1 samples.
     *
     * @param step in seconds
     * @param pad whether to fill the time after a plunge with zeros, rather than end there
     */
    public double[] strain(double step, boolean pad) {
        boolean plunges = !inspiral.isComplete();
        int samples = count(step, plunges ? Math.min(seconds, inspiral.seconds()) : seconds);
        double[] strain = new double[2 * (pad ? count(step, seconds) : samples)];
        double[] real = new double[Math.min(PIECE, samples)];
        double[] imaginary = new double[real.length];
        for (int first = 0; first < samples; first += PIECE) {
            if (samples - first < real.length) {
                real = new double[samples - first];
                imaginary = new double[real.length];
            }
            signal.sample(first * step, step, real, imaginary);
            for (int i = 0; i < real.length; i++) {
                strain[2 * (first + i)] = real[i];
                strain[2 * (first + i) + 1] = imaginary[i];
            }
        }
        return strain;
    }

    /** FastEMRIWaveforms makes no allowance for rounding, and programs written for it expect its lengths. */
    private static int count(double step, double seconds) {
        return Math.min(Sampling.count(step, seconds), (int) (seconds / step) + 1);
    }

    /** As {@link Signal#spectrum}. */
    public Spectrum spectrum(double[] hertz, double taper) {
        return signal.spectrum(hertz, taper);
    }
}
