package org.kerrgrid.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.TripleEstimate;

/**
 * The error estimates of the resonant terms on seeded orbits, against solutions with a far tighter tolerance. It takes some
 * minutes, so it runs only when named: {@code mvn -pl kernels test -Dtest=ResonanceCheck}.
 */
class ResonanceCheck {
    private static final List<Resonance> RESONANCES = List.of(
            new Resonance(2, 3), new Resonance(1, 2), new Resonance(2, 5), new Resonance(2, 3), new Resonance(4, 5));

    private static final int ORBITS = 10;

    private static PointResult solve(Orbit orbit, double tolerance, double floor) {
        Settings settings = Settings.of(List.of(Product.RESONANCES))
                .withResonances(new Settings.Resonances(tolerance, floor, false));
        return PointSolver.solve(orbit, settings, ModeSink.NONE, 1);
    }

    @Test
    void theErrorsOfTheRadiativePartHold() {
        Random random = new Random(17);
        List<Double> ratios = new ArrayList<>();
        for (int i = 0; i < ORBITS; i++) {
            double a = 0.1 + 0.85 * random.nextDouble();
            double e = 0.05 + 0.65 * random.nextDouble();
            Orbit orbit = RESONANCES.get(i % RESONANCES.size()).orbit(a, e, 1.9 * random.nextDouble() - 0.95);
            Triple truth = solve(orbit, 3e-6, 1e-13)
                    .resonantHarmonics()
                    .get(0)
                    .radiative()
                    .value();
            for (double tolerance : List.of(3e-2, 1e-3, 1e-4)) {
                TripleEstimate rough = solve(orbit, tolerance, 1e-11)
                        .resonantHarmonics()
                        .get(0)
                        .radiative();
                Triple miss = rough.value().minus(truth);
                double error = Math.max(Math.abs(miss.r()), Math.max(Math.abs(miss.theta()), Math.abs(miss.phi())));
                ratios.add(error / rough.error());
            }
        }
        Collections.sort(ratios);
        double median = ratios.get(ratios.size() / 2);
        System.out.printf(
                "%d of %d within the estimate; error/estimate has the median %.2f and is at most %.2f%n",
                ratios.stream().filter(ratio -> ratio <= 1).count(), ratios.size(), median, Collections.max(ratios));
        assertThat(ratios.get(ratios.size() * 9 / 10)).isLessThanOrEqualTo(1);
        assertThat(Collections.max(ratios)).isLessThan(3);
        assertThat(median).isGreaterThan(0.03);
    }
}
