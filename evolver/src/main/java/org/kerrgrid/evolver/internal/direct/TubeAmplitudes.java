package org.kerrgrid.evolver.internal.direct;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.FloorError;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * The amplitudes along a tube: their leading factors times the polynomial in u through the core orbits. Across the tube
 * only those factors change. That suits a neighbouring inspiral, whose phases differ some 10⁵ times more than its amplitudes.
 */
final class TubeAmplitudes implements AmplitudeSource {
    /** The terms beyond the last are taken to be this share of it. */
    private static final double NEXT_TERM = 0.5;

    private final Tube tube;
    private final List<SolvedOrbit> core;
    private final PathFit fit;
    private final PathFit coarser;
    private final List<SphericalMode> modes;

    /** For each core orbit, the real and imaginary part of each mode in turn, less its leading factor. */
    private final float[][] values;

    TubeAmplitudes(Tube tube) {
        this.tube = tube;
        core = tube.core();
        fit = new PathFit(core);
        coarser = new PathFit(core.subList(0, core.size() - 1));
        long[] keys = core.stream()
                .flatMapToLong(orbit -> Arrays.stream(of(orbit).keys()))
                .sorted()
                .distinct()
                .toArray();
        modes = Arrays.stream(keys).mapToObj(SphericalMode::unpack).toList();
        values = new float[core.size()][2 * keys.length];
        for (int j = 0; j < values.length; j++) {
            OrbitAmplitudes given = of(core.get(j));
            for (int i = 0; i < given.keys().length; i++) {
                int mode = Arrays.binarySearch(keys, given.keys()[i]);
                double factor = factor(core.get(j).orbit(), mode);
                values[j][2 * mode] = (float) (given.real(i) / factor);
                values[j][2 * mode + 1] = (float) (given.imaginary(i) / factor);
            }
        }
    }

    private static OrbitAmplitudes of(SolvedOrbit orbit) {
        return Objects.requireNonNull(orbit.amplitudes());
    }

    private double factor(Orbit orbit, int mode) {
        WaveHarmonic harmonic = modes.get(mode).harmonic();
        return SphericalProjection.leadingFactor(orbit, harmonic.hasOddN(), harmonic.hasOddK());
    }

    @Override
    public List<SphericalMode> modes() {
        return modes;
    }

    @Override
    public OptionalDouble spin() {
        return OptionalDouble.of(tube.start().a());
    }

    @Override
    public void checkCovers(List<Orbit> orbits) {
        orbits.forEach(orbit -> tube.require(Elements.of(orbit)));
    }

    @Override
    public double[][] amplitudes(List<Orbit> orbits, int[] chosen) {
        return orbits.stream()
                .map(orbit -> combine(orbit, fit.at(TubeCoordinates.of(orbit).along())::get, chosen))
                .toArray(double[][]::new);
    }

    private double[] combine(Orbit orbit, IntToDoubleFunction weights, int[] chosen) {
        double[] sums = new double[2 * chosen.length];
        for (int j = 0; j < values.length; j++) {
            double weight = weights.applyAsDouble(j);
            for (int i = 0; i < chosen.length; i++) {
                sums[2 * i] += weight * values[j][2 * chosen[i]];
                sums[2 * i + 1] += weight * values[j][2 * chosen[i] + 1];
            }
        }
        for (int i = 0; i < chosen.length; i++) {
            double factor = factor(orbit, chosen[i]);
            sums[2 * i] *= factor;
            sums[2 * i + 1] *= factor;
        }
        return sums;
    }

    private int[] all() {
        return IntStream.range(0, modes.size()).toArray();
    }

    private double[] whole(Orbit orbit) {
        return amplitudes(List.of(orbit), all())[0];
    }

    /** What the last core orbit added. */
    private double[] lastTerm(Orbit orbit) {
        Dual u = TubeCoordinates.of(orbit).along();
        PathFit.Cardinals fine = fit.at(u);
        PathFit.Cardinals coarse = coarser.at(u);
        return combine(orbit, j -> fine.get(j) - coarse.get(j), all());
    }

    /** The size of what the last core orbit added, relative to that of all the modes. */
    double lastChange(Orbit orbit) {
        return Math.sqrt(power(lastTerm(orbit), mode -> 1) / power(whole(orbit), mode -> 1));
    }

    private static double power(double[] amplitudes, IntToDoubleFunction weights) {
        double power = 0;
        for (int i = 0; i < amplitudes.length; i++) {
            power += weights.applyAsDouble(i / 2) * amplitudes[i] * amplitudes[i];
        }
        return power;
    }

    @Override
    public double[] errors(List<Orbit> orbits, double[] weights) {
        return orbits.stream().mapToDouble(orbit -> error(orbit, weights)).toArray();
    }

    private double error(Orbit orbit, double[] weights) {
        TubeCoordinates at = TubeCoordinates.of(orbit);
        SolvedOrbit nearest = Collections.min(
                core,
                Comparator.comparingDouble(node -> Math.abs(node.coordinates().u() - at.u())));
        // The amplitudes change by about their own size over a unit of each coordinate, or of e in place of ξ.
        TransverseExpansion.ExpansionAt here = tube.expansion().at(at);
        double aside = 0;
        for (Transverse direction : tube.expansion().directions()) {
            double[] ofCore = core.stream()
                    .mapToDouble(node -> tube.expansion().at(node.coordinates()).offset(direction))
                    .toArray();
            double offset = Math.abs(
                    here.offset(direction) - fit.at(at.along()).of(ofCore).value());
            aside += direction == Transverse.ECCENTRICITY
                    ? offset / Math.sqrt(at.eccentricity().value())
                    : offset;
        }
        double[] whole = whole(orbit);
        return Math.sqrt(NEXT_TERM * NEXT_TERM * power(lastTerm(orbit), mode -> weights[mode])
                + aside * aside * power(whole, mode -> weights[mode])
                + FloorError.power(modes, whole, weights, of(nearest).floor()));
    }
}
