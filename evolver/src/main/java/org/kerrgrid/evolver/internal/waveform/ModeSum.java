package org.kerrgrid.evolver.internal.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;
import org.kerrgrid.surrogate.internal.chebyshev.ChebyshevBasis;

/**
 * The chosen modes of a source along an inspiral. The source is consulted at a few dozen knots, and a Chebyshev series
 * through those gives the amplitudes on each {@link Panel}.
 */
public final class ModeSum implements HarmonicSum {
    /** The orbits at which the source is consulted. */
    public static final Axis KNOTS = new Axis(0, 1, 49);

    private static final ChebyshevBasis ALONG_TRACK = new ChebyshevBasis(KNOTS);

    private final AmplitudeSource source;
    private final AngularWeights weights;
    private final Timeline timeline;
    private final ModeChoice choice;
    private final double scale;
    private final Fade fade;
    private final List<SphericalMode> modes;
    private final Harmonics harmonics;
    private final double[] peaks;

    /** The amplitudes by part, knot and harmonic. */
    private final double[][][] knots;

    /** The sum of the chosen modes, times a scale. */
    public ModeSum(
            AmplitudeSource source,
            AngularWeights weights,
            Timeline timeline,
            ModeChoice choice,
            double scale,
            Fade fade) {
        this.source = source;
        this.weights = weights;
        this.timeline = timeline;
        this.choice = choice;
        this.scale = scale;
        this.fade = fade;
        modes = Arrays.stream(choice.positions()).mapToObj(source.modes()::get).toList();
        List<WaveHarmonic> distinct = new ArrayList<>();
        int[] harmonicOf = new int[modes.size()];
        for (int i = 0; i < harmonicOf.length; i++) {
            if (i == 0 || !modes.get(i).harmonic().equals(modes.get(i - 1).harmonic())) {
                distinct.add(modes.get(i).harmonic());
            }
            harmonicOf[i] = distinct.size() - 1;
        }
        harmonics = new Harmonics(distinct);
        peaks = new double[distinct.size()];
        knots = new double[PARTS][KNOTS.nodes()][distinct.size()];
        double[][] values = source.amplitudes(timeline.orbits(KNOTS), choice.positions());
        Complex[] direct =
                IntStream.range(0, modes.size()).mapToObj(this::directFactor).toArray(Complex[]::new);
        Complex[] mirror =
                IntStream.range(0, modes.size()).mapToObj(this::mirrorFactor).toArray(Complex[]::new);
        for (int k = 0; k < values.length; k++) {
            add(values[k], direct, harmonicOf, 1, knots[0][k], knots[1][k]);
            add(values[k], mirror, harmonicOf, -1, knots[2][k], knots[3][k]);
        }
    }

    /** Adds the modes' amplitudes, or with the sign −1 their conjugates, times their factors. */
    private void add(double[] values, Complex[] factors, int[] harmonicOf, double sign, double[] re, double[] im) {
        for (int i = 0; i < factors.length; i++) {
            double real = values[2 * i];
            double imaginary = sign * values[2 * i + 1];
            re[harmonicOf[i]] += factors[i].getReal() * real - factors[i].getImaginary() * imaginary;
            im[harmonicOf[i]] += factors[i].getImaginary() * real + factors[i].getReal() * imaginary;
        }
        for (int h = 0; h < peaks.length; h++) {
            peaks[h] = Math.max(peaks[h], Math.max(Math.abs(re[h]), Math.abs(im[h])));
        }
    }

    private Complex directFactor(int mode) {
        return weights.direct(modes.get(mode)).multiply(scale * choice.direct()[mode]);
    }

    private Complex mirrorFactor(int mode) {
        return weights.mirror(modes.get(mode)).multiply(scale * choice.mirror()[mode]);
    }

    /** The modes that are summed, in {@link SphericalMode#ORDER}. */
    public List<SphericalMode> modes() {
        return modes;
    }

    /** The usual labels of each mode and of each mirror that is summed, on an orbit of this sense. */
    public List<ModeIndex> terms(int sense) {
        List<ModeIndex> terms = new ArrayList<>();
        for (int i = 0; i < modes.size(); i++) {
            ModeIndex index = modes.get(i).index(sense);
            if (choice.direct()[i] > 0) {
                terms.add(index);
            }
            if (choice.mirror()[i] > 0) {
                terms.add(ModeChoice.mirrorOf(index));
            }
        }
        return terms;
    }

    /**
     * Each of the {@link #terms} as A exp(−iΦ) at some times: Re A, Im A, Φ and the frequency in hertz, each by term and
     * then by time.
     */
    public double[][] tracks(double[] seconds) {
        double[][] values = source.amplitudes(timeline.orbits(KNOTS), choice.positions());
        double[][] tracks = new double[4][terms(1).size() * seconds.length];
        for (int t = 0; t < seconds.length; t++) {
            int index = phases().indexAt(seconds[t]);
            Panel panel = phases().panels().get(index);
            double tau = panel.tau(seconds[t]);
            double[] amplitudes = combination(knotWeights(index, tau), values);
            Triple angles = panel.wholeAngles(tau);
            Triple hertz = panel.frequencies(tau).times(1 / (2 * Math.PI));
            for (int i = 0, at = t; i < modes.size(); i++) {
                for (int sign = 1; sign >= -1; sign -= 2) {
                    if ((sign > 0 ? choice.direct() : choice.mirror())[i] > 0) {
                        Complex term = new Complex(amplitudes[2 * i], sign * amplitudes[2 * i + 1])
                                .multiply(sign > 0 ? directFactor(i) : mirrorFactor(i))
                                .multiply(fade.at(seconds[t]));
                        tracks[0][at] = term.getReal();
                        tracks[1][at] = term.getImaginary();
                        tracks[2][at] = sign * modes.get(i).harmonic().dot(angles);
                        tracks[3][at] = sign * modes.get(i).harmonic().dot(hertz);
                        at += seconds.length;
                    }
                }
            }
        }
        return tracks;
    }

    @Override
    public Harmonics harmonics() {
        return harmonics;
    }

    @Override
    public Phases phases() {
        return timeline.phases();
    }

    @Override
    public Fade fade() {
        return fade;
    }

    @Override
    public double[] peaks() {
        return peaks;
    }

    @Override
    public Quartic amplitudes(int panel) {
        double[][] factors =
                Quartic.NODES.stream().map(tau -> knotWeights(panel, tau)).toArray(double[][]::new);
        Quartic.toCoefficients(factors);
        double[][][] coefficients = new double[PARTS][factors.length][];
        for (int part = 0; part < PARTS; part++) {
            for (int power = 0; power < factors.length; power++) {
                coefficients[part][power] = combination(factors[power], knots[part]);
            }
        }
        return new Quartic(coefficients);
    }

    private double[] knotWeights(int panel, double tau) {
        return ALONG_TRACK.weights(2 * timeline.fraction(panel, tau) - 1);
    }

    /** Σ_k factors[k] rows[k]. Taking four rows at a time spares most of the stores. */
    private static double[] combination(double[] factors, double[][] rows) {
        double[] sum = new double[rows[0].length];
        int k = 0;
        for (; k + 4 <= rows.length; k += 4) {
            addFour(factors, rows, k, sum);
        }
        for (; k < rows.length; k++) {
            double factor = factors[k];
            double[] row = rows[k];
            for (int i = 0; i < sum.length; i++) {
                sum[i] += factor * row[i];
            }
        }
        return sum;
    }

    private static void addFour(double[] factors, double[][] rows, int k, double[] sum) {
        double f0 = factors[k];
        double f1 = factors[k + 1];
        double f2 = factors[k + 2];
        double f3 = factors[k + 3];
        double[] r0 = rows[k];
        double[] r1 = rows[k + 1];
        double[] r2 = rows[k + 2];
        double[] r3 = rows[k + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += f0 * r0[i] + f1 * r1[i] + f2 * r2[i] + f3 * r3[i];
        }
    }

    /** The largest error that the source estimates at the {@link ModeChoice#ORBITS}, over the root mean square there. */
    public double amplitudeError() {
        List<Orbit> orbits = timeline.orbits(ModeChoice.ORBITS);
        double[] shown = source.modes().stream().mapToDouble(weights::power).toArray();
        int[] all = IntStream.range(0, shown.length).filter(i -> shown[i] > 0).toArray();
        double[][] amplitudes = source.amplitudes(orbits, all);
        double[] errors = source.errors(orbits, shown);
        double largest = 0;
        for (int o = 0; o < errors.length; o++) {
            double power = 0;
            for (int i = 0; i < 2 * all.length; i++) {
                power += shown[all[i / 2]] * amplitudes[o][i] * amplitudes[o][i];
            }
            largest = power > 0 ? Math.max(largest, errors[o] / Math.sqrt(power)) : largest;
        }
        return largest;
    }

    /** The largest |ω| of any harmonic along the inspiral, per second. */
    public double largestFrequency() {
        double largest = harmonics.largest(phases().panels().get(0).frequencies(-1));
        for (Panel panel : phases().panels()) {
            largest = Math.max(largest, harmonics.largest(panel.frequencies(1)));
        }
        return largest;
    }

    /** The share of ∫ |z|² dt that is in harmonics above a frequency |ω|, per second. It is summed over the knots. */
    public double shareAbove(double frequency) {
        double[] seconds = timeline.seconds(KNOTS);
        double above = 0;
        double total = 0;
        for (int k = 0; k < seconds.length; k++) {
            double lasting = Math.abs(seconds[Math.min(k + 1, seconds.length - 1)] - seconds[Math.max(k - 1, 0)]);
            double weight = lasting * Math.pow(fade.at(seconds[k]), 2);
            double[] omega = harmonics.dot(phases().frequencies(seconds[k]));
            for (double[][] part : knots) {
                for (int h = 0; h < omega.length; h++) {
                    double power = weight * part[k][h] * part[k][h];
                    total += power;
                    above += Math.abs(omega[h]) > frequency ? power : 0;
                }
            }
        }
        return total > 0 ? above / total : 0;
    }
}
