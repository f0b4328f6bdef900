package org.kerrgrid.pipeline.internal.rounds;

import java.util.List;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.surrogate.internal.domain.DomainDraws;
import org.kerrgrid.surrogate.internal.fitted.FitCoordinates;
import org.kerrgrid.surrogate.internal.fitted.FitVariable;
import org.kerrgrid.surrogate.internal.patches.Cell;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/**
 * Forecasts how many points a grid will choose, from the number of coefficients that are expected to matter. The constants
 * were set on eight finished grids of 30 to 4,500 points. It decides no result.
 */
final class PointForecast {
    private static final double POINTS_PER_RATE_TERM = 0.38;
    private static final double POINTS_PER_AMPLITUDE_TERM = 1.05;

    /** The worst inspiral sees data that are rougher than usual, as if the ranges were this many times as wide. */
    private static final double HARDNESS = 1.8;

    /** Eccentric orbits that whirl in a strong field double the points where the largest eΩ_θ²/Ω_r is this. */
    private static final double DOUBLING_WHIRL = 0.11;

    /** The factor for a grid of one or two ranges, in which a larger share of the points lies on the faces. */
    private static final double FEW_RANGES = 1.6;

    private static final int PROBES = 400;

    private final SelfChosenGrid grid;
    private final List<Orbit> orbits;

    PointForecast(SelfChosenGrid grid) {
        this.grid = grid;
        orbits = new DomainDraws(grid.domain()).in(Cell.EVERYWHERE, 1, PROBES);
    }

    /** The most radians that depend on the rates at any orbit. */
    double mostRadians() {
        return orbits.stream()
                .mapToDouble(orbit -> new PointTolerance(grid.goal()).radians(Geodesic.of(orbit)))
                .max()
                .orElseThrow();
    }

    int points(Settings settings) {
        List<double[]> probes = orbits.stream().map(OrbitNumber::of).toList();
        double radians = mostRadians();
        Lattice box = grid.domain().box();
        List<FitVariable> ofRates = oneForEachRange(
                box,
                FitVariable.OBLATENESS,
                FitVariable.FREQUENCY_RATIO,
                FitVariable.E_SQUARED,
                FitVariable.ALIGNED_SPIN);
        List<FitVariable> ofAmplitudes =
                oneForEachRange(box, FitVariable.SPIN, FitVariable.WHIRL, FitVariable.ECCENTRICITY, FitVariable.COSINE);
        double rates = POINTS_PER_RATE_TERM
                * FitCoordinates.of(ofRates, box, probes)
                        .widened(HARDNESS)
                        .usualFalloff(variable -> 0)
                        .termsAbove(grid.goal().phase() / radians);
        double amplitudes = POINTS_PER_AMPLITUDE_TERM
                * FitCoordinates.of(ofAmplitudes, box, probes)
                        .widened(HARDNESS)
                        .usualFalloff(variable -> 0)
                        .termsAbove(Math.sqrt(grid.goal().mismatch()));
        double whirl = probes.stream()
                .mapToDouble(numbers -> Math.sqrt(OrbitNumber.E2.in(numbers))
                        * OrbitNumber.OMEGA.in(numbers)
                        / OrbitNumber.RATIO.in(numbers))
                .max()
                .orElseThrow();
        double smooth = Math.max(rates, settings.has(Product.AMPLITUDES) ? amplitudes : 0);
        return (int) Math.max(
                NextRound.FEWEST_POINTS, smooth * (1 + whirl / DOUBLING_WHIRL) * (ofRates.size() < 3 ? FEW_RANGES : 1));
    }

    /** Of a variable for each of a, p, e and x, those whose element varies. Further variables need no further points. */
    private static List<FitVariable> oneForEachRange(Lattice box, FitVariable... byAxis) {
        return IntStream.range(0, byAxis.length)
                .filter(axis -> !box.axes().get(axis).isFixed())
                .mapToObj(axis -> byAxis[axis])
                .toList();
    }
}
