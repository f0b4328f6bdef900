package org.kerrgrid.evolver.internal.direct;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.FloorError;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * The amplitudes in a tube. Less its leading factor, each is
 *
 * <pre>
 * A(u, y) = Σ_j A_j L_j(u) + Σ_k (y_k − Y_k(u)) ∂A/∂y_k
 * </pre>
 *
 * where A_j is its value at a core orbit, Y is the curve through those orbits, and the slopes are polynomials through the
 * cross-sections. Where those have no amplitudes, as with a grid in their place or in a file before format 3, there is no second term.
 */
final class TubeAmplitudes implements AmplitudeSource {
    /** The terms beyond the last are taken to be this share of it. */
    private static final double NEXT_TERM = 0.5;

    private final Tube tube;
    private final List<SolvedOrbit> core;
    private final PathFit fit;
    private final PathFit coarser;
    private final List<SphericalMode> modes;
    private final TubeCore curve;
    private final PathFit ofSections;
    private final PathFit ofFewerSections;
    private final @Nullable AmplitudeSlopes slopes;

    /** For each core orbit, the real and imaginary part of each mode in turn, less its leading factor. */
    private final float[][] values;

    TubeAmplitudes(Tube tube) {
        this.tube = tube;
        core = tube.core();
        curve = new TubeCore(core, core.stream().map(SolvedOrbit::orbit).toList(), tube.pieces());
        fit = curve.fit();
        coarser = new PathFit(
                core,
                tube.pieces().stream()
                        .map(piece -> piece.subList(0, piece.size() - 1))
                        .toList());
        long[] keys = OrbitAmplitudes.keysOf(core);
        modes = Arrays.stream(keys).mapToObj(SphericalMode::unpack).toList();
        values = core.stream()
                .map(orbit -> of(orbit).scaled(orbit.orbit(), keys, 0))
                .toArray(float[][]::new);
        List<SolvedOrbit> centres = tube.centres();
        ofSections = new PathFit(centres);
        ofFewerSections = new PathFit(centres.subList(0, centres.size() - 1));
        slopes = centres.get(0).amplitudes() == null ? null : new AmplitudeSlopes(tube.sections(), keys);
    }

    private static OrbitAmplitudes of(SolvedOrbit orbit) {
        return Objects.requireNonNull(orbit.amplitudes());
    }

    @Override
    public List<SphericalMode> modes() {
        return modes;
    }

    /** That of the tube's own inspiral. The amplitudes follow a spin near it. */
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
                .map(orbit -> {
                    Dual u = TubeCoordinates.of(orbit).along();
                    return combine(orbit, fit.at(u)::get, ofSections.at(u)::get, chosen);
                })
                .toArray(double[][]::new);
    }

    /** The formula of the class, with any weights for the core orbits and for the sections. */
    private double[] combine(
            Orbit orbit, IntToDoubleFunction weights, IntToDoubleFunction sectionWeights, int[] chosen) {
        double[] sums = new double[2 * chosen.length];
        for (int j = 0; j < values.length; j++) {
            double weight = weights.applyAsDouble(j);
            for (int i = 0; weight != 0 && i < chosen.length; i++) {
                sums[2 * i] += weight * values[j][2 * chosen[i]];
                sums[2 * i + 1] += weight * values[j][2 * chosen[i] + 1];
            }
        }
        if (slopes != null) {
            TubeCoordinates at = TubeCoordinates.of(orbit);
            slopes.addTo(sums, chosen, sectionWeights, direction -> offset(at, direction));
        }
        for (int i = 0; i < chosen.length; i++) {
            double factor = OrbitAmplitudes.leadingFactor(orbit, modes.get(chosen[i]));
            sums[2 * i] *= factor;
            sums[2 * i + 1] *= factor;
        }
        return sums;
    }

    /** y_k − Y_k(u). */
    private double offset(TubeCoordinates at, Transverse direction) {
        TubeCoordinates onCurve = Objects.requireNonNull(curve.curve(at.along(), fit.at(at.along())));
        return at.get(direction).value() - onCurve.get(direction).value();
    }

    private int[] all() {
        return IntStream.range(0, modes.size()).toArray();
    }

    private double[] whole(Orbit orbit) {
        return amplitudes(List.of(orbit), all())[0];
    }

    /** What the last core orbit of the piece and the last section added. */
    private double[] lastTerm(Orbit orbit, boolean withSection) {
        Dual u = TubeCoordinates.of(orbit).along();
        return combine(
                orbit,
                difference(fit, coarser, u),
                withSection ? difference(ofSections, ofFewerSections, u) : j -> 0,
                all());
    }

    private static IntToDoubleFunction difference(PathFit finer, PathFit other, Dual u) {
        PathFit.Cardinals fine = finer.at(u);
        PathFit.Cardinals coarse = other.at(u);
        return j -> fine.get(j) - coarse.get(j);
    }

    /** The size of what the last core orbit of the piece added, relative to that of all the modes. */
    double lastChange(Orbit orbit) {
        return Math.sqrt(power(lastTerm(orbit, false), mode -> 1) / power(whole(orbit), mode -> 1));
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
        double aside = 0;
        for (Transverse direction : tube.expansion().directions()) {
            double offset = Math.abs(offset(at, direction));
            aside += direction == Transverse.ECCENTRICITY
                    ? offset / Math.sqrt(at.eccentricity().value())
                    : offset;
        }
        double neglected = slopes == null ? aside : aside * aside;
        double[] whole = whole(orbit);
        return Math.sqrt(NEXT_TERM * NEXT_TERM * power(lastTerm(orbit, true), mode -> weights[mode])
                + neglected * neglected * power(whole, mode -> weights[mode])
                + FloorError.power(modes, whole, weights, of(nearest).floor()));
    }
}
