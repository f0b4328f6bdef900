package org.kerrgrid.evolver.internal.secondorder;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.geodesic.ElementStep;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/**
 * The amplitudes A⁽¹⁾ + qA⁽²⁾ along one inspiral, in its gauge. The elements π of an orbit differ between the gauges by
 * π_ff = π_fc + qΔπ, where Δπ changes the actions by δ_i = ½ ∂⟨z₁⟩/∂Ω^i. The wave is the same in both, so that (section
 * VII B of arXiv:2507.08081)
 *
 * <pre>
 * A⁽²⁾_ff = A⁽²⁾_fc − Δπ_i ∂A⁽¹⁾/∂π_i
 * </pre>
 *
 * <p>The derivative is not taken: A⁽¹⁾ is evaluated at the elements that the orbit has in the table's gauge, which is the
 * same up to O(q²). A mode that the table lacks has A⁽²⁾ = 0 in that gauge.
 */
public final class CorrectedAmplitudes implements AmplitudeSource {
    /** The largest qΔπ, as a share of the distance to the separatrix, to e = 0 and to x = ±1. */
    private static final double LARGEST_STEP = 0.1;

    private final AmplitudeSource first;
    private final SecondOrderModes second;
    private final Equations equations;
    private final double q;
    private final List<SphericalMode> secondModes;
    private final List<SphericalMode> modes;

    /** The multiple of Δπ that leads to the table's gauge: q, −q or 0. */
    private final double towardsTable;

    public CorrectedAmplitudes(AmplitudeSource first, SecondOrderModes second, Equations equations) {
        this.first = first;
        this.second = second;
        this.equations = equations;
        q = equations.terms().q();
        secondModes = second.modes(equations.sense());
        modes = Stream.concat(first.modes().stream(), secondModes.stream())
                .distinct()
                .sorted(SphericalMode.ORDER)
                .toList();
        towardsTable =
                equations.terms().gauge() == second.gauge() ? 0 : second.gauge() == Gauge.FIXED_FREQUENCIES ? q : -q;
    }

    @Override
    public List<SphericalMode> modes() {
        return modes;
    }

    @Override
    public OptionalDouble spin() {
        return first.spin();
    }

    @Override
    public void checkCovers(List<Orbit> orbits) {
        first.checkCovers(orbits);
        second.checkCovers(orbits);
        if (towardsTable == 0) {
            return;
        }
        double side = Math.signum(point(orbits.get(0)).frequencyIndependence());
        for (Orbit orbit : orbits) {
            PhasePoint point = point(orbit);
            Elements at = point.elements();
            ElementStep step = point.stepFor(point.actionOffset().times(q / LARGEST_STEP));
            if (!(side * point.frequencyIndependence() > PhasePoint.DEPENDENT
                    && step.inPlane() <= at.p() - Potential.separatrix(at)
                    && Math.abs(step.e2()) <= at.e2()
                    && Math.abs(step.x()) <= 1 - Math.abs(at.x()))) {
                throw new BadInputException("the second-order amplitudes are in the gauge "
                        + second.gauge().label()
                        + ", and for q = " + q + " the map between the gauges fails near " + Elements.describe(orbit)
                        + "; evolve in that gauge, or stop earlier");
            }
        }
    }

    private PhasePoint point(Orbit orbit) {
        return new PhasePoint(
                equations.data(), Potential.of(Elements.of(orbit)), equations.sense(), Freedom.of(equations.start()));
    }

    /** The orbit at which A⁽¹⁾ is taken. */
    private Orbit displaced(Orbit orbit) {
        Elements at = Elements.of(orbit).moved(q, new ElementStep(second.shiftOfP(orbit.p()), 0, 0));
        if (towardsTable != 0) {
            PhasePoint point = point(orbit);
            at = at.moved(towardsTable, point.stepFor(point.actionOffset()));
        }
        if (!Potential.of(at).isStable()) {
            throw new BadInputException("q = " + q + " is too large for second-order amplitudes at "
                    + Elements.describe(orbit) + "; stop further from the separatrix");
        }
        return at.orbit();
    }

    @Override
    public double[][] amplitudes(List<Orbit> orbits, int[] chosen) {
        double[][] sums = new double[orbits.size()][2 * chosen.length];
        add(
                sums,
                1,
                first.modes(),
                first::amplitudes,
                orbits.stream().map(this::displaced).toList(),
                chosen);
        add(sums, q, secondModes, second::amplitudes, orbits, chosen);
        return sums;
    }

    /** Adds a multiple of the amplitudes of one order, for those of the chosen modes that it has. */
    private void add(
            double[][] sums,
            double factor,
            List<SphericalMode> own,
            BiFunction<List<Orbit>, int[], double[][]> amplitudes,
            List<Orbit> orbits,
            int[] chosen) {
        int[] positions =
                Arrays.stream(chosen).map(i -> position(own, modes.get(i))).toArray();
        int[] present =
                IntStream.range(0, chosen.length).filter(i -> positions[i] >= 0).toArray();
        double[][] values = amplitudes.apply(
                orbits, Arrays.stream(present).map(i -> positions[i]).toArray());
        for (int o = 0; o < sums.length; o++) {
            for (int i = 0; i < present.length; i++) {
                sums[o][2 * present[i]] += factor * values[o][2 * i];
                sums[o][2 * present[i] + 1] += factor * values[o][2 * i + 1];
            }
        }
    }

    private static int position(List<SphericalMode> among, SphericalMode mode) {
        return Collections.binarySearch(among, mode, SphericalMode.ORDER);
    }

    /** Those of the first order. The errors of a user's table are not known, and count q times less. */
    @Override
    public double[] errors(List<Orbit> orbits, double[] weights) {
        return first.errors(
                orbits,
                first.modes().stream()
                        .mapToDouble(mode -> weights[position(modes, mode)])
                        .toArray());
    }
}
