package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;

/**
 * The modes of a source that a signal sums, each with a strength from 0 to 1 that holds throughout the inspiral.
 *
 * <p>Keeping the modes above a threshold would make the signal jump whenever one crosses it, so they fade in instead. At
 * each of nine orbits, with P_i the power of a mode in the signal, the threshold T solves
 *
 * <pre>
 * Σ_i P_i g(P_i/T) = (1 − share) Σ_i P_i          g(u) = 1.07/(1 + u⁴)
 * </pre>
 *
 * and the mode's strength f(P_i/T) rises smoothly from 0 at u = 0.4 to 1 at u = 1.6. Since g ≥ (1 − f)², the power that is
 * left out is at most the right side; since g falls everywhere, T is smooth in the P_i even where the modes are few. The
 * strengths at the nine orbits combine as 1 − Π(1 − f), so a mode that is needed at one is kept at all.
 *
 * @param positions the rising positions of the chosen modes among those of the source
 * @param direct the strength of each chosen mode
 * @param mirror that of its mirror, which differs only in a list that was given
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ModeChoice(int[] positions, double[] direct, double[] mirror) {
    /** The orbits at which the modes are weighed. */
    public static final Axis ORBITS = new Axis(0, 1, 9);

    private static final double FADE_START = 0.4;
    private static final double FADE_END = 1.6;

    /** g(0), the least that keeps g above (1 − f)². */
    private static final double LOSS_BOUND = 1.07;

    /** A mode with less than this share of the threshold has g(0) for its g, to 10⁻¹². */
    private static final double FAR_BELOW = 1e-3;

    private static final double LOG_ACCURACY = 1e-12;
    private static final int MAX_EVALUATIONS = 200;

    /**
     * Those of the listed modes that the source has and the signal shows, at full strength. A mirror counts only if it is
     * listed itself.
     *
     * @param sense that of the orbit on which the modes have these labels
     */
    public static ModeChoice given(
            AmplitudeSource source, AngularWeights weights, Collection<ModeIndex> terms, int sense) {
        BitSet direct = new BitSet();
        BitSet mirror = new BitSet();
        for (ModeIndex term : terms) {
            SphericalMode mode = SphericalMode.of(term, sense);
            int position = Collections.binarySearch(source.modes(), mode, SphericalMode.ORDER);
            if (position >= 0 && weights.power(mode) > 0) {
                (mode.index(sense).equals(term) ? direct : mirror).set(position);
            }
        }
        int[] positions = IntStream.concat(direct.stream(), mirror.stream())
                .sorted()
                .distinct()
                .toArray();
        return new ModeChoice(
                positions,
                Arrays.stream(positions).mapToDouble(i -> direct.get(i) ? 1 : 0).toArray(),
                Arrays.stream(positions).mapToDouble(i -> mirror.get(i) ? 1 : 0).toArray());
    }

    /** (l, −m, −k, −n). */
    public static ModeIndex mirrorOf(ModeIndex mode) {
        return new ModeIndex(mode.l(), -mode.m(), -mode.k(), -mode.n());
    }

    /**
     * The strongest modes, which hold a share of the power at each of the {@link #ORBITS}.
     *
     * @param sensitivity the factor of a mode's power at its frequency in hertz; null for 1
     */
    public static ModeChoice strongest(
            AmplitudeSource source,
            AngularWeights weights,
            Timeline timeline,
            double share,
            @Nullable DoubleUnaryOperator sensitivity) {
        List<SphericalMode> modes = source.modes();
        double[] shown = modes.stream().mapToDouble(weights::power).toArray();
        int[] candidates =
                IntStream.range(0, shown.length).filter(i -> shown[i] > 0).toArray();
        double[] seconds = timeline.seconds(ORBITS);
        double[][] amplitudes = source.amplitudes(timeline.orbits(ORBITS), candidates);
        List<double[]> byOrbit = IntStream.range(0, seconds.length)
                .parallel()
                .mapToObj(orbit -> {
                    double[] powers = new double[candidates.length];
                    for (int i = 0; i < powers.length; i++) {
                        double re = amplitudes[orbit][2 * i];
                        double im = amplitudes[orbit][2 * i + 1];
                        powers[i] = shown[candidates[i]] * (re * re + im * im);
                    }
                    if (sensitivity != null) {
                        weigh(powers, modes, candidates, timeline.phases().frequencies(seconds[orbit]), sensitivity);
                    }
                    return strengths(powers, share);
                })
                .toList();
        double[] combined = new double[candidates.length];
        for (double[] strengths : byOrbit) {
            for (int i = 0; i < combined.length; i++) {
                combined[i] += (1 - combined[i]) * strengths[i];
            }
        }
        int[] kept =
                IntStream.range(0, combined.length).filter(i -> combined[i] > 0).toArray();
        double[] strengths = Arrays.stream(kept).mapToDouble(i -> combined[i]).toArray();
        return new ModeChoice(Arrays.stream(kept).map(i -> candidates[i]).toArray(), strengths, strengths);
    }

    /** Multiplies the powers by the sensitivity. The modes of one harmonic come together, and share it. */
    private static void weigh(
            double[] powers,
            List<SphericalMode> modes,
            int[] candidates,
            Triple rates,
            DoubleUnaryOperator sensitivity) {
        double last = Double.NaN;
        double factor = 0;
        for (int i = 0; i < powers.length; i++) {
            double omega = modes.get(candidates[i]).harmonic().dot(rates);
            if (omega != last) {
                last = omega;
                factor = sensitivity.applyAsDouble(Math.abs(omega) / (2 * Math.PI));
            }
            powers[i] *= factor;
        }
    }

    /** f(P_i/T) for the powers at one orbit. */
    static double[] strengths(double[] powers, double share) {
        double total = 0;
        for (double power : powers) {
            total += power;
        }
        double threshold = share == 1 || total == 0 ? 0 : threshold(powers, total, (1 - share) * total);
        double[] strengths = new double[powers.length];
        for (int i = 0; i < powers.length; i++) {
            if (powers[i] > FADE_START * threshold) {
                strengths[i] = SmoothStep.at((powers[i] / threshold - FADE_START) / (FADE_END - FADE_START));
            }
        }
        return strengths;
    }

    private static double threshold(double[] powers, double total, double allowed) {
        // As P g(P/T) < T, the threshold is above the allowed loss over the number of modes.
        double weak = FAR_BELOW * allowed / powers.length;
        double[] strong = new double[powers.length];
        int count = 0;
        double sum = 0;
        for (double power : powers) {
            if (power < weak) {
                sum += power;
            } else {
                strong[count++] = power;
            }
        }
        double weakSum = sum;
        double[] others = Arrays.copyOf(strong, count);
        // The loss is nearly a power of T, so the root is sought in logarithms.
        double log = new BrentSolver(LOG_ACCURACY, LOG_ACCURACY, 0)
                .solve(
                        MAX_EVALUATIONS,
                        logT -> Math.log(LOSS_BOUND * (weakSum + loss(others, total * Math.exp(logT))) / allowed),
                        Math.log(weak / total),
                        Math.log(10));
        return total * Math.exp(log);
    }

    /** Σ P_i/(1 + (P_i/T)⁴). */
    private static double loss(double[] powers, double threshold) {
        double inverse = 1 / threshold;
        double sum = 0;
        for (double power : powers) {
            double square = power * inverse * power * inverse;
            sum += power / (1 + square * square);
        }
        return sum;
    }

    public boolean isEmpty() {
        return positions.length == 0;
    }
}
