package org.kerrgrid.point;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kerrgrid.geodesic.Orbit;

class PublishedValuesTest {
    /** The first is from Nasipak, arXiv:2507.07746. Just outside the ISCO, everything but Ω_r is nearly the same. */
    @Test
    void orbitsAtTheIscoAreComputed() {
        Settings settings = Settings.of(List.of(Product.FLUXES, Product.REDSHIFT, Product.ACTION_SHIFT))
                .withRedshiftTolerance(1e-5);
        PointResult kerr = PointSolver.solve(new Orbit(0.999, 1.1817646130335848, 0, 1), settings, ModeSink.NONE, 1);
        assertThat(kerr.status()).isEqualTo(Status.OK);
        assertThat(kerr.geodesic().frequencies().r()).isZero();
        assertThat(kerr.redshift().value()).isCloseTo(-0.1872, within(2e-4));
        for (double x : new double[] {1, 0.5}) {
            PointResult on = PointSolver.solve(new Orbit(0, 6, 0, x), settings, ModeSink.NONE, 1);
            PointResult near = PointSolver.solve(new Orbit(0, 6 + 1e-6, 0, x), settings, ModeSink.NONE, 1);
            assertThat(on.geodesic().frequencies().r()).isZero();
            assertThat(on.fluxes().actionRates().phi())
                    .isCloseTo(near.fluxes().actionRates().phi(), within(1e-7));
            assertThat(on.redshift().value()).isCloseTo(near.redshift().value(), within(1e-6));
            assertThat(on.actionShift().value().phi())
                    .isCloseTo(near.actionShift().value().phi(), within(1e-5));
        }
        PointResult refused = PointSolver.solve(
                new Orbit(0, 6, 0, 1), Settings.of(List.of(Product.TRANSFORMATION)), ModeSink.NONE, 1);
        assertThat(refused.message()).contains("infinite at the ISCO");
    }

    private static PointResult solve(Orbit orbit, Product product, double tolerance) {
        Settings settings =
                Settings.of(List.of(product)).withFluxTolerance(tolerance).withRedshiftTolerance(tolerance);
        PointResult result = PointSolver.solve(orbit, settings, ModeSink.NONE, 2);
        assertThat(result.status()).isEqualTo(Status.OK);
        return result;
    }

    /** S. Hughes and others, CircularOrbitSelfForceData of the Black Hole Perturbation Toolkit. */
    @ParameterizedTest
    @Tag("scalar")
    @CsvSource({
        "0.9, 8.766577095668, -1, 0.00016863421067172025, 1.988738343567207e-06",
        "0.99, 1.504523170486, 1, 0.09428642127735751, -0.008118360892348717",
        "0.5, 999.6509507799, 1, 6.389277027200312e-15, -4.4509011783664614e-23"
    })
    void circularFluxes(double a, double p, double x, double infinity, double horizon) {
        Fluxes fluxes = solve(new Orbit(a, p, 0, x), Product.FLUXES, 1e-11).fluxes();
        assertThat(fluxes.infinity().energy()).isCloseTo(infinity, within(2e-10 * infinity));
        assertThat(fluxes.horizon().energy()).isCloseTo(horizon, within(2e-10 * infinity));
    }

    /** The README of GeneralizedSasakiNakamura.jl (R. K. L. Lo and others). */
    @Test
    void eccentricFluxes() {
        Fluxes fluxes = solve(new Orbit(0.9, 6, 0.7, 1), Product.FLUXES, 1e-7).fluxes();
        assertThat(fluxes.infinity().energy()).isCloseTo(0.0007457786958522503, withinPercentage(1e-4));
        assertThat(fluxes.infinity().angularMomentum()).isCloseTo(0.006759517407137998, withinPercentage(1e-4));
        assertThat(fluxes.horizon().energy()).isCloseTo(-8.777498498324929e-6, withinPercentage(1e-4));
    }

    /** The manual of its version 0.10. */
    @Test
    void eccentricInclinedFluxes() {
        Fluxes fluxes = solve(new Orbit(0.9, 6, 0.7, 0.5), Product.FLUXES, 1e-5).fluxes();
        assertThat(fluxes.infinity().energy()).isCloseTo(1.146913157e-3, withinPercentage(1e-3));
        assertThat(fluxes.infinity().carter()).isCloseTo(0.04146329727, withinPercentage(2e-3));
        assertThat(fluxes.horizon().energy()).isCloseTo(-9.200412e-6, within(1e-8));
    }

    /** Dolan, Nolan, Ottewill, Warburton and Wardell, PRD 91, 023009. */
    @ParameterizedTest
    @CsvSource({"7, 0.1261985871041413", "10, 0.09038559207443461"})
    void circularRedshift(double p, double z1) {
        Estimate got = solve(new Orbit(0, p, 0, 1), Product.REDSHIFT, 1e-11).redshift();
        assertThat(got.value()).isCloseTo(z1, within(got.error()));
    }

    /** Z. Nasipak, arXiv:2507.07746. */
    @ParameterizedTest
    @CsvSource({
        "0.5, 8, 0.1, 0.8, 0.08797585582051849, 7.8e-6",
        "0.9, 30.5, 0, 0.95, 0.031003234367665517, 3.3e-8",
        "0.9, 10.553556600050072, 0.3, -1, 0.09332061404461021, 4.8e-7",
        "0.9, 13.078212717801149, 0.6, 1, 0.043998689369013515, 3.0e-7",
        "0.999, 1.7317646130335849, 0, 1, -0.010260652238246399, 6.3e-5"
    })
    void kerrRedshift(double a, double p, double e, double x, double z1, double error) {
        Estimate got = solve(new Orbit(a, p, e, x), Product.REDSHIFT, Math.min(1e-6, error))
                .redshift();
        assertThat(got.value()).isCloseTo(z1, within(3 * error + got.error()));
    }
}
