package org.kerrgrid.evolver.internal.detector;

import java.util.ArrayList;
import java.util.List;
import org.kerrgrid.evolver.internal.waveform.Fade;
import org.kerrgrid.evolver.internal.waveform.HarmonicSum;
import org.kerrgrid.evolver.internal.waveform.Harmonics;
import org.kerrgrid.evolver.internal.waveform.Panel;
import org.kerrgrid.evolver.internal.waveform.Phases;
import org.kerrgrid.evolver.internal.waveform.Quartic;
import org.kerrgrid.geodesic.Triple;

/**
 * A strain in one or two of LISA's channels, as the real and the imaginary part of a sum of the same harmonics. Its angles
 * are those of the strain at the {@link Interferometer#barycentreTime}. The {@link TransferFunction} turns the strain's D
 * and M into a channel Re(a exp(−iΦ)), and for two channels with a₁ and a₂ the new amplitudes are
 *
 * <pre>
 * D = (a₁ + i a₂)/2          M = (conj a₁ + i conj a₂)/2
 * </pre>
 *
 * <p>LISA hears a wave up to nine minutes before or after the barycentre. So that the first and the last samples are not
 * cut off at places that depend on the direction, the strain's polynomials are read that far beyond its ends, but never
 * past a plunge.
 */
public final class DetectedSum implements HarmonicSum {
    /** Over these seconds, a quartic follows the turning of the antenna to 10⁻⁶. */
    private static final double LONGEST_PANEL = 8 * 86_400;

    /** And over this change of ωτ, in radians, it follows the transfer function as well. */
    private static final double LARGEST_SWEEP = 0.5;

    /** In seconds; more than any delay. */
    private static final double BEYOND_ENDS = 600;

    /** A panel is read no further beyond an end than this share of its duration. */
    private static final double SHARE_BEYOND = 0.25;

    private final HarmonicSum strain;
    private final Interferometer lisa;
    private final List<Channel> channels;
    private final Phases phases;
    private final Fade fade;

    /** For each panel, the position of the strain's that it is cut from. */
    private final List<Integer> parents = new ArrayList<>();

    /**
     * The response to a strain at the barycentre.
     *
     * @param plunges whether the strain ends in a plunge
     */
    public DetectedSum(HarmonicSum strain, boolean plunges, Interferometer lisa, List<Channel> channels) {
        this.strain = strain;
        this.lisa = lisa;
        this.channels = channels;
        Phases given = strain.phases();
        lisa.orbits().require(lisa.start() + given.earliest(), lisa.start() + given.latest());
        List<Panel> whole = given.panels();
        double earliest = given.earliest() - beyond(whole.get(0));
        double latest = given.latest() + (plunges ? 0 : beyond(whole.get(whole.size() - 1)));
        List<Panel> panels = new ArrayList<>();
        for (int i = 0; i < whole.size(); i++) {
            Panel parent = whole.get(i);
            double from = lisa.detectorTime(i == 0 ? earliest : parent.seconds(-1));
            double to = lisa.detectorTime(i + 1 == whole.size() ? latest : parent.seconds(1));
            double sweep = strain.harmonics().largest(parent.frequencies(1).minus(parent.frequencies(-1)))
                    * TransferFunction.longestDelay(lisa);
            int count = (int) Math.ceil(Math.max(parent.duration() / LONGEST_PANEL, sweep / LARGEST_SWEEP));
            for (int piece = 0; piece < count; piece++) {
                panels.add(panel(parent, from + (to - from) * piece / count, from + (to - from) * (piece + 1) / count));
                parents.add(i);
            }
        }
        List<Double> breaks = new ArrayList<>(given.breaks());
        breaks.set(0, earliest);
        breaks.set(breaks.size() - 1, latest);
        phases = new Phases(panels, breaks.stream().map(lisa::detectorTime).toList());
        double delay = lisa.detectorTime(given.latest()) - given.latest();
        fade = new Fade(strain.fade().end() + delay, strain.fade().duration());
    }

    private static double beyond(Panel end) {
        return Math.min(BEYOND_ENDS, SHARE_BEYOND * end.duration());
    }

    private Panel panel(Panel parent, double from, double to) {
        double[] seconds = new double[Panel.NODES.size()];
        List<Triple> angles = new ArrayList<>();
        for (int i = 0; i < seconds.length; i++) {
            seconds[i] = from + (to - from) * (1 + Panel.NODES.get(i)) / 2;
            angles.add(parent.angles(parent.tau(lisa.barycentreTime(seconds[i]))));
        }
        return new Panel(seconds, angles, Math.min(LONGEST_PANEL, parent.duration()));
    }

    public List<Channel> channels() {
        return channels;
    }

    @Override
    public Harmonics harmonics() {
        return strain.harmonics();
    }

    @Override
    public Phases phases() {
        return phases;
    }

    @Override
    public Fade fade() {
        return fade;
    }

    @Override
    public double[] peaks() {
        return strain.peaks();
    }

    @Override
    public Quartic amplitudes(int index) {
        Panel panel = phases.panels().get(index);
        Panel parent = strain.phases().panels().get(parents.get(index));
        Quartic given = strain.amplitudes(parents.get(index));
        int size = harmonics().size();
        double[][] values = new double[PARTS][size];
        double[][] slopes = new double[PARTS][size];
        double[][][] result = new double[PARTS][Quartic.NODES.size()][size];
        for (int node = 0; node < Quartic.NODES.size(); node++) {
            double seconds = panel.seconds(Quartic.NODES.get(node));
            double tau = parent.tau(lisa.barycentreTime(seconds));
            given.values(tau, values);
            given.slopes(tau, slopes);
            Triple rates = parent.frequencies(tau);
            respond(
                    new TransferFunction(lisa, channels, seconds, harmonics().largest(rates)),
                    harmonics().dot(rates),
                    harmonics().dot(parent.chirps(tau)),
                    values,
                    slopes,
                    2 / parent.duration(),
                    new double[][] {result[0][node], result[1][node], result[2][node], result[3][node]});
        }
        return Quartic.through(result);
    }

    /** The slopes are by τ, which has the given rate. */
    private void respond(
            TransferFunction transfer,
            double[] omega,
            double[] chirp,
            double[][] b,
            double[][] slopes,
            double rate,
            double[][] to) {
        for (int c = 0; c < channels.size(); c++) {
            for (int h = 0; h < omega.length; h++) {
                transfer.apply(c, omega[h], chirp[h], b[0][h], b[1][h], rate * slopes[0][h], rate * slopes[1][h]);
                double re = transfer.re;
                double im = transfer.im;
                transfer.apply(c, -omega[h], -chirp[h], b[2][h], b[3][h], rate * slopes[2][h], rate * slopes[3][h]);
                re = (re + transfer.re) / 2;
                im = (im - transfer.im) / 2;
                to[0][h] += c == 0 ? re : -im;
                to[1][h] += c == 0 ? im : re;
                to[2][h] += c == 0 ? re : im;
                to[3][h] += c == 0 ? -im : re;
            }
        }
    }
}
