package org.kerrgrid.evolver;

import java.util.List;
import org.kerrgrid.evolver.internal.waveform.ModeChoice;
import org.kerrgrid.evolver.internal.waveform.Sampling;
import org.kerrgrid.modes.ModeIndex;

/** What an {@link EmriGenerator} makes of one source. */
public final class EmriSignal {
    /** The samples that are summed at a time. */
    private static final int PIECE = 1 << 19;

    private final Inspiral inspiral;
    private final Signal signal;

    /** The duration that was asked for, in sidereal years. */
    private final double years;

    private final boolean retrograde;

    EmriSignal(Inspiral inspiral, Signal signal, double years, boolean retrograde) {
        this.inspiral = inspiral;
        this.signal = signal;
        this.years = years;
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
     * The modes that are summed. One with m &gt; 0 stands for its mirror too, and those with m = 0 are all listed. As in FastEMRIWaveforms, m counts the way that the orbit goes: the
     * frequency is m|Ω_φ| + kΩ_θ + nΩ_r, and (2, 2, 0, 0) is the quadrupole of a retrograde orbit too.
     */
    public List<ModeIndex> modes() {
        return terms().stream()
                .map(term -> term.m() < 0 ? ModeChoice.mirrorOf(term) : term)
                .distinct()
                .toList();
    }

    /** {@link Signal#terms}, with such labels. */
    public List<ModeIndex> terms() {
        return relabel(signal.terms(), retrograde);
    }

    /** From kerrgrid's labels to those, and back. */
    static List<ModeIndex> relabel(List<ModeIndex> modes, boolean retrograde) {
        return modes.stream()
                .map(i -> retrograde ? new ModeIndex(i.l(), -i.m(), i.k(), i.n()) : i)
                .toList();
    }

    /**
     * h₊ − ih× at the multiples of a step from 0 on: the real part of the i-th sample at 2i, and its imaginary part at
     * 2i + 1. Their number is {@link #samples}. A signal that runs backwards is given from its earliest time on.
     *
     * @param step in seconds
     * @param pad whether to fill the time after a plunge with zeros, rather than end there
     */
    public double[] strain(double step, boolean pad) {
        int samples = samples(step, false);
        double[] strain = new double[2 * samples(step, pad)];
        double[] real = new double[Math.min(PIECE, samples)];
        double[] imaginary = new double[real.length];
        for (int first = 0; first < samples; first += PIECE) {
            if (samples - first < real.length) {
                real = new double[samples - first];
                imaginary = new double[real.length];
            }
            signal.sample(Math.min(0, inspiral.seconds()) + first * step, step, real, imaginary);
            for (int i = 0; i < real.length; i++) {
                strain[2 * (first + i)] = real[i];
                strain[2 * (first + i) + 1] = imaginary[i];
            }
        }
        return strain;
    }

    /** The number of samples that FastEMRIWaveforms gives, about ⌊T/step⌋ + 1. Without padding it ends at a plunge. */
    public int samples(double step, boolean pad) {
        int asked = Sampling.countInSiderealYears(step, years);
        return pad || inspiral.isComplete() ? asked : Math.min(asked, Sampling.count(step, inspiral.seconds()));
    }

    /** As {@link Signal#spectrum}. */
    public Spectrum spectrum(double[] hertz, double taper) {
        return signal.spectrum(hertz, taper);
    }
}
