package org.kerrgrid.evolver;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.waveform.ModeSum;
import org.kerrgrid.evolver.internal.waveform.Sampling;
import org.kerrgrid.evolver.internal.waveform.SignalTransform;
import org.kerrgrid.evolver.internal.waveform.Synthesis;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.surrogate.internal.firstorder.Lazy;

/** One complex strain of a {@link Waveform}, to be sampled in pieces of any size and in any order, or transformed. */
public final class Signal {
    /** A narrower flank of a window would need more samples than the signal itself. */
    private static final double MIN_TAPER = 1e-4;

    private static final double MAX_HERTZ = 1e30;

    /** The tracks of this many terms and times together take 1.6 GB. */
    private static final long MAX_TRACK_VALUES = 50_000_000;

    private final Inspiral inspiral;
    private final ModeSum sum;
    private final Lazy<Synthesis> synthesis;
    private final int sense;
    private final @Nullable Sky sky;

    /** The share of the power that the choice of modes was allowed to leave out. */
    private final double allowedLoss;

    /** The sum along an inspiral whose first orbit has this sense. */
    Signal(Inspiral inspiral, ModeSum sum, int sense, @Nullable Sky sky, double allowedLoss) {
        this.inspiral = inspiral;
        this.sum = sum;
        this.sense = sense;
        this.sky = sky;
        this.allowedLoss = allowedLoss;
        synthesis = new Lazy<>(() -> new Synthesis(sum));
    }

    Inspiral inspiral() {
        return inspiral;
    }

    ModeSum sum() {
        return sum;
    }

    /** Null unless it is the strain at the solar-system barycentre. */
    @Nullable
    Sky sky() {
        return sky;
    }

    /** The number of spherical modes (j, m, k, n) that are summed, a mode and its mirror counting as one. */
    public int modes() {
        return sum.modes().size();
    }

    /** Those modes, with m ≥ 0 and with the labels that they have on the initial orbit. */
    public List<ModeIndex> modeIndices() {
        return sum.modes().stream().map(mode -> mode.index(sense)).toList();
    }

    /** The labels of each mode and of each mirror that is summed, in the order of {@link #tracks}. */
    public List<ModeIndex> terms() {
        return sum.terms(sense);
    }

    /**
     * The signal as Σ A exp(−iΦ) over its {@link #terms}, at any times within the inspiral. The four arrays are Re A, Im A,
     * the continuous phase Φ and the frequency dΦ/dt/2π in hertz. Each holds all the times of one term after another.
     */
    public double[][] tracks(double[] seconds) {
        long terms = terms().size();
        if (terms * seconds.length > MAX_TRACK_VALUES) {
            throw new BadInputException(
                    "%d modes at %d times are more than the limit of %d values; give fewer of either"
                            .formatted(terms, seconds.length, MAX_TRACK_VALUES));
        }
        Arrays.stream(seconds).forEach(inspiral::checkTime);
        return sum.tracks(seconds);
    }

    /**
     * Whether a step, in seconds, aliases more of the power than the choice of modes may leave out. For a list of modes, or
     * all of them, that is measured by the default share.
     */
    public boolean isAliasedBy(double step) {
        return sum.shareAbove(Math.PI / step) > allowedLoss;
    }

    /**
     * The estimated error of the amplitudes relative to the root mean square of the signal, where it is largest along the
     * inspiral. It covers their interpolation and their floor, but not the modes that the choice leaves out. It is
     * worked out at each call.
     */
    public double amplitudeError() {
        return sum.amplitudeError();
    }

    /** The highest frequency of the modes, in hertz. A step longer than half its period aliases it. */
    public double highestFrequency() {
        return sum.largestFrequency() / (2 * Math.PI);
    }

    /**
     * Fills two arrays of one length with the strain at the times start + i · step, in seconds. Pieces of some hundred
     * thousand samples are summed at full speed, on all processors.
     *
     * @throws BadInputException if the step is not positive, or a time is outside the inspiral
     */
    public void sample(double start, double step, double[] real, double[] imaginary) {
        if (!(step > 0) || real.length != imaginary.length) {
            throw new BadInputException("give a positive step, not " + step + ", and two arrays of one length");
        }
        inspiral.checkTime(start);
        inspiral.checkTime(start + Math.max(0, real.length - 1) * step);
        synthesis.get().sample(start, step, real, imaginary);
    }

    /**
     * The Fourier transform ∫ w(t) h(t) exp(−2πift) dt over the whole inspiral. It costs about as much as sampling it all.
     *
     * @param hertz any frequencies, of either sign and in any order
     * @param taper the share of the duration in the two cosine flanks of the Tukey window w: 0 for no window, and up to 1
     *     for Hann's
     */
    public Spectrum spectrum(double[] hertz, double taper) {
        if (!(taper == 0 || (taper >= MIN_TAPER && taper <= 1))) {
            throw new BadInputException(
                    "taper = " + taper + " is out of range; give 0 for no window, or " + MIN_TAPER + " to 1");
        }
        if (hertz.length > Sampling.MAX_SAMPLES) {
            throw new BadInputException(
                    hertz.length + " frequencies are more than the limit of " + Sampling.MAX_SAMPLES + "; give fewer");
        }
        for (double f : hertz) {
            if (!(Math.abs(f) <= MAX_HERTZ)) {
                throw new BadInputException("f = " + f + " is not a frequency; give hertz up to " + MAX_HERTZ);
            }
        }
        double[] plus = new double[2 * hertz.length];
        double[] cross = new double[plus.length];
        new SignalTransform(sum, synthesis.get(), taper).addTo(hertz, plus, cross);
        return new Spectrum(plus, cross);
    }
}
