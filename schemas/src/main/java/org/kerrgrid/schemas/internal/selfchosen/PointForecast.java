package org.kerrgrid.schemas.internal.selfchosen;

import java.util.List;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

/**
 * Forecasts how many points a grid will choose, from the number of coefficients that are expected to matter. The constants
 * were fitted to the grids listed in docs/self-chosen-grids.md. It decides no result.
 */
final class PointForecast {
    private static final int PROBES = 200;
    private static final double POINTS_PER_RATE_TERM = 0.3;
    private static final double POINTS_PER_AMPLITUDE_TERM = 0.3;

    private PointForecast() {}

    static int points(SelfChosenGrid grid, Settings settings) {
        OrbitDomain domain = grid.domain();
        List<double[]> probes = FitCoordinates.probes(domain);
        double radians = domain.draws(1)
                .limit(PROBES)
                .mapToDouble(orbit -> grid.goal().radians(Geodesic.of(orbit)))
                .max()
                .orElseThrow();
        double rates = POINTS_PER_RATE_TERM
                * FitCoordinates.of(FitVariable.EVEN, domain, probes)
                        .usualFalloff()
                        .termsAbove(grid.goal().phase() / radians);
        double amplitudes = POINTS_PER_AMPLITUDE_TERM
                * FitCoordinates.of(FitVariable.OF_AMPLITUDES, domain, probes)
                        .usualFalloff()
                        .termsAbove(Math.sqrt(grid.goal().mismatch()));
        return (int) Math.max(12, Math.max(rates, settings.has(Product.AMPLITUDES) ? amplitudes : 0));
    }
}
