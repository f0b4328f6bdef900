package org.kerrgrid.evolver.internal.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.hipparchus.complex.Complex;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.waveform.AmplitudeTable.Probe;
import org.kerrgrid.schemas.grid.Axis;

/**
 * The spherical modes that hold a share of the power in a sum Σ w_jm h_jm. The share is reached at each of several orbits
 * along the inspiral, and a mode that is needed at one of them is kept throughout.
 */
public final class Selection {
    private static final Axis ORBITS = new Axis(0, 1, 9);

    private final List<List<Mode>> byHarmonic = new ArrayList<>();
    private final int count;
    private final double error;

    /** A spherical mode, with its weight and that of its conjugate in the mirror mode. */
    private record Mode(WaveHarmonic harmonic, int j, Complex direct, Complex mirror) {
        double power(Probe probe) {
            return square(probe.of(harmonic, j)) * (square(direct) + square(mirror));
        }
    }

    /** Chooses modes for the weights w_jm, which are given for both signs of m. */
    public Selection(AmplitudeTable table, Track track, BiFunction<Integer, Integer, Complex> weights, double share) {
        List<Mode> candidates = candidates(table, weights);
        boolean[] chosen = new boolean[candidates.size()];
        double largestError = 0;
        for (int node = 0; node < ORBITS.nodes(); node++) {
            Elements at = track.at((1 + ORBITS.coordinate(node)) / 2).elements();
            Probe probe = table.at(at);
            double[] powers =
                    candidates.stream().mapToDouble(mode -> mode.power(probe)).toArray();
            double weakest = weakestNeeded(powers, share);
            List<Mode> needed = new ArrayList<>();
            for (int i = 0; i < powers.length; i++) {
                if (powers[i] >= weakest && powers[i] > 0) {
                    chosen[i] = true;
                    needed.add(candidates.get(i));
                }
            }
            if (!needed.isEmpty()) {
                largestError = Math.max(
                        largestError,
                        error(table, at, needed)
                                / Math.sqrt(Arrays.stream(powers).sum()));
            }
        }
        error = largestError;
        int total = 0;
        for (int i = 0; i < chosen.length; i++) {
            if (chosen[i]) {
                Mode mode = candidates.get(i);
                if (byHarmonic.isEmpty() || !harmonic(byHarmonic.size() - 1).equals(mode.harmonic())) {
                    byHarmonic.add(new ArrayList<>());
                }
                byHarmonic.get(byHarmonic.size() - 1).add(mode);
                total++;
            }
        }
        count = total;
    }

    private static List<Mode> candidates(AmplitudeTable table, BiFunction<Integer, Integer, Complex> weights) {
        Map<List<Integer>, Complex> known = new HashMap<>();
        BiFunction<Integer, Integer, Complex> weight =
                (j, m) -> known.computeIfAbsent(List.of(j, m), key -> weights.apply(j, m));
        List<Mode> modes = new ArrayList<>();
        for (WaveHarmonic h : table.harmonics()) {
            for (int j = Math.max(2, h.m()); j < table.degrees(h); j++) {
                Mode mode = new Mode(
                        h, j, weight.apply(j, h.m()), weight.apply(j, -h.m()).multiply(h.mirrorSign(j)));
                if (square(mode.direct()) + square(mode.mirror()) > 0) {
                    modes.add(mode);
                }
            }
        }
        return modes;
    }

    /** The power of the weakest mode that cannot be left out. */
    private static double weakestNeeded(double[] powers, double share) {
        double[] sorted = powers.clone();
        Arrays.sort(sorted);
        double allowed = (1 - share) * Arrays.stream(sorted).sum();
        for (double power : sorted) {
            allowed -= power;
            if (allowed < 0) {
                return power;
            }
        }
        return 0;
    }

    private static double error(AmplitudeTable table, Elements at, List<Mode> modes) {
        double error = 0;
        for (int axis = 1; axis < 4; axis++) {
            Probe probe = table.errorAlong(axis, at);
            error += Math.sqrt(
                    modes.stream().mapToDouble(mode -> mode.power(probe)).sum());
        }
        return error;
    }

    private static double square(Complex z) {
        return z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
    }

    /** The number of modes, each with its mirror. */
    public int modes() {
        return count;
    }

    /** The largest estimated error of the interpolation along p, e and x, relative to the root mean square of the sum. */
    public double error() {
        return error;
    }

    /** The number of distinct harmonics, which are in the order of m, then the polar number, then n. */
    int harmonics() {
        return byHarmonic.size();
    }

    WaveHarmonic harmonic(int index) {
        return byHarmonic.get(index).get(0).harmonic();
    }

    /**
     * For each harmonic in turn, with Φ its phase, the coefficients of cos Φ and sin Φ in the real part of the sum and then
     * in its imaginary part.
     */
    double[] coefficients(Probe probe) {
        double[] result = new double[4 * harmonics()];
        for (int h = 0; h < harmonics(); h++) {
            for (Mode mode : byHarmonic.get(h)) {
                Complex amplitude = probe.of(mode.harmonic(), mode.j());
                Complex direct = amplitude.multiply(mode.direct());
                Complex mirror = amplitude.conjugate().multiply(mode.mirror());
                result[4 * h] += direct.getReal() + mirror.getReal();
                result[4 * h + 1] += direct.getImaginary() - mirror.getImaginary();
                result[4 * h + 2] += direct.getImaginary() + mirror.getImaginary();
                result[4 * h + 3] += mirror.getReal() - direct.getReal();
            }
        }
        return result;
    }
}
