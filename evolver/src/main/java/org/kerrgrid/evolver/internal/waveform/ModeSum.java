package org.kerrgrid.evolver.internal.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.HermiteInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;
import org.kerrgrid.surrogate.internal.chebyshev.ChebyshevBasis;

/**
 * The harmonics of a signal and their amplitudes D and M along an inspiral. The source is consulted at a few dozen knots,
 * and a Chebyshev series through those gives a quartic in time on each {@link Panel}.
 *
 * <p>An array of amplitudes holds Re D, Im D, Re M and Im M of each harmonic in turn.
 */
public final class ModeSum {
    /** The orbits at which the source is consulted. */
    public static final Axis KNOTS = new Axis(0, 1, 49);

    private static final ChebyshevBasis ALONG_TRACK = new ChebyshevBasis(KNOTS);
    private static final Axis QUARTIC_NODES = new Axis(0, 1, 5);

    private final AmplitudeSource source;
    private final AngularWeights weights;
    private final Timeline timeline;
    private final List<SphericalMode> modes;
    private final List<WaveHarmonic> harmonics;

    /** The amplitudes at each knot. */
    private final double[][] knots;

    /** The sum of the chosen modes, times a scale. */
    public ModeSum(AmplitudeSource source, AngularWeights weights, Timeline timeline, ModeChoice choice, double scale) {
        this.source = source;
        this.weights = weights;
        this.timeline = timeline;
        modes = Arrays.stream(choice.positions()).mapToObj(source.modes()::get).toList();
        harmonics = modes.stream().map(SphericalMode::harmonic).distinct().toList();
        double[][] values = source.amplitudes(timeline.orbits(KNOTS), choice.positions());
        knots = new double[values.length][4 * harmonics.size()];
        for (int i = 0, h = 0; i < modes.size(); i++) {
            SphericalMode mode = modes.get(i);
            h += mode.harmonic().equals(harmonics.get(h)) ? 0 : 1;
            Complex direct = weights.direct(mode).multiply(scale * choice.strength(i));
            Complex mirror = weights.mirror(mode).multiply(scale * choice.strength(i));
            for (int k = 0; k < knots.length; k++) {
                double re = values[k][2 * i];
                double im = values[k][2 * i + 1];
                knots[k][4 * h] += direct.getReal() * re - direct.getImaginary() * im;
                knots[k][4 * h + 1] += direct.getImaginary() * re + direct.getReal() * im;
                knots[k][4 * h + 2] += mirror.getReal() * re + mirror.getImaginary() * im;
                knots[k][4 * h + 3] += mirror.getImaginary() * re - mirror.getReal() * im;
            }
        }
    }

    /** The modes that are summed, in {@link SphericalMode#ORDER}. */
    public List<SphericalMode> modes() {
        return modes;
    }

    /** Their distinct harmonics, in {@link WaveHarmonic#ORDER}. */
    List<WaveHarmonic> harmonics() {
        return harmonics;
    }

    Timeline timeline() {
        return timeline;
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
        List<Triple> frequencies = new ArrayList<>();
        frequencies.add(timeline.panels().get(0).frequencies(-1));
        timeline.panels().forEach(panel -> frequencies.add(panel.frequencies(1)));
        return frequencies.stream().mapToDouble(this::largest).max().orElseThrow();
    }

    /** The largest |n v_r + polar v_θ + m v_ψ| of any harmonic. */
    private double largest(Triple v) {
        double largest = 0;
        for (WaveHarmonic harmonic : harmonics) {
            largest = Math.max(largest, Math.abs(harmonic.dot(v)));
        }
        return largest;
    }

    /** For each harmonic, the largest real or imaginary part that its D or M reaches. */
    double[] peaks() {
        double[] peaks = new double[harmonics.size()];
        for (double[] knot : knots) {
            for (int i = 0; i < knot.length; i++) {
                peaks[i / 4] = Math.max(peaks[i / 4], Math.abs(knot[i]));
            }
        }
        return peaks;
    }

    /** A new reader of the sum, for one thread. */
    Cursor cursor() {
        return new Cursor();
    }

    /** The angles and amplitudes at one time after another. It is quick while the times stay in one panel. */
    final class Cursor {
        private final double[] amplitudes = new double[4 * harmonics.size()];

        /** The coefficient of each power of the panel's τ in the amplitudes. */
        private final double[][] quartic = new double[QUARTIC_NODES.nodes()][amplitudes.length];

        private int index = -1;
        private Triple angles = Triple.ZERO;

        void moveTo(double seconds) {
            int wanted = timeline.indexAt(seconds);
            Panel panel = timeline.panels().get(wanted);
            if (wanted != index) {
                fit(panel);
                index = wanted;
            }
            double tau = panel.tau(seconds);
            angles = panel.angles(tau);
            evaluate(tau, quartic[0], quartic[1], quartic[2], quartic[3], quartic[4], amplitudes);
        }

        Triple angles() {
            return angles;
        }

        /** The cursor's own array, which the next move overwrites. */
        double[] amplitudes() {
            return amplitudes;
        }

        private void fit(Panel panel) {
            HermiteInterpolator knotWeights = new HermiteInterpolator();
            for (int i = 0; i < QUARTIC_NODES.nodes(); i++) {
                double coordinate = QUARTIC_NODES.coordinate(i);
                knotWeights.addSamplePoint(
                        panel.tauAlong(coordinate), ALONG_TRACK.weights(2 * panel.fraction(coordinate) - 1));
            }
            for (double[] coefficients : quartic) {
                Arrays.fill(coefficients, 0);
            }
            PolynomialFunction[] polynomials = knotWeights.getPolynomials();
            for (int k = 0; k < knots.length; k++) {
                double[] factors = polynomials[k].getCoefficients();
                for (int power = 0; power < factors.length; power++) {
                    addMultiple(factors[power], knots[k], quartic[power]);
                }
            }
        }
    }

    private static void addMultiple(double factor, double[] terms, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * terms[i];
        }
    }

    private static void evaluate(
            double t, double[] c0, double[] c1, double[] c2, double[] c3, double[] c4, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] = c0[i] + t * (c1[i] + t * (c2[i] + t * (c3[i] + t * c4[i])));
        }
    }
}
