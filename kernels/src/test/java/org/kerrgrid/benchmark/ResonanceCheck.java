package org.kerrgrid.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.ResonantHarmonic;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.TripleEstimate;

/**
 * The error estimates of the resonant terms on seeded orbits, against solutions with a far tighter tolerance. It takes some
 * minutes, so it runs only when named: {@code mvn -pl kernels test -Dtest=ResonanceCheck}.
 */
class ResonanceCheck {
    private static final List<Resonance> RESONANCES = List.of(
            new Resonance(2, 3), new Resonance(1, 2), new Resonance(2, 5), new Resonance(2, 3), new Resonance(4, 5));

    @Test
    void radiative() {
        survey(orbits(20, 0.7, RESONANCES), List.of(3e-2, 1e-3, 1e-4), 3e-6, ResonantHarmonic::radiative, false);
    }

    @Test
    void conservative() {
        survey(
                orbits(8, 0.5, RESONANCES.subList(0, 2)),
                List.of(3e-3, 1e-3),
                1e-4,
                ResonantHarmonic::conservative,
                true);
    }

    private static List<Orbit> orbits(int count, double maxE, List<Resonance> resonances) {
        Random random = new Random(17);
        List<Orbit> orbits = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double a = 0.1 + 0.85 * random.nextDouble();
            double e = 0.05 + (maxE - 0.05) * random.nextDouble();
            orbits.add(resonances.get(i % resonances.size()).orbit(a, e, 1.9 * random.nextDouble() - 0.95));
        }
        return orbits;
    }

    private static PointResult solve(Orbit orbit, double tolerance, double floor, boolean conservative) {
        Settings settings = Settings.of(List.of(Product.RESONANCES))
                .withResonances(new Settings.Resonances(tolerance, floor, conservative));
        return PointSolver.solve(orbit, settings, ModeSink.NONE, 1);
    }

    private static void survey(
            List<Orbit> orbits,
            List<Double> tolerances,
            double finest,
            Function<ResonantHarmonic, TripleEstimate> part,
            boolean conservative) {
        List<Double> ratios = new ArrayList<>();
        for (Orbit orbit : orbits) {
            PointResult fine = solve(orbit, finest, 1e-13, conservative);
            TripleEstimate truth = part.apply(fine.resonantHarmonics().get(0));
            StringBuilder line = new StringBuilder(
                    "%s a %.2f e %.2f x %+.2f: c_r %+.4e ± %.0e, l %d, %d harmonics, %.0f s, %s; error/estimate"
                            .formatted(
                                    fine.resonantHarmonics().get(0).resonance(),
                                    orbit.a(),
                                    orbit.e(),
                                    orbit.x(),
                                    truth.value().r(),
                                    truth.error(),
                                    fine.lMax(),
                                    fine.resonantHarmonics().size(),
                                    fine.seconds(),
                                    fine.status().label()));
            for (double tolerance : tolerances) {
                TripleEstimate rough = part.apply(solve(orbit, tolerance, 1e-11, conservative)
                        .resonantHarmonics()
                        .get(0));
                Triple miss = rough.value().minus(truth.value());
                double error = Math.max(Math.abs(miss.r()), Math.max(Math.abs(miss.theta()), Math.abs(miss.phi())));
                ratios.add(error / rough.error());
                line.append(" %.2f".formatted(error / rough.error()));
            }
            System.out.println(line);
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
