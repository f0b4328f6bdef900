package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.TripleEstimate;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.Verification;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;

/**
 * A pack of a grid that chose its own points, as the first release of format 2 wrote it. Every later release must read it,
 * so it is never made again. It covers a from 0.4 to 0.6, p from 9 to 12, e to 0.1 and x from −0.2 to 0.2.
 */
class StoredPackTest {
    private static final Path PACK = Path.of("src/test/resources/format-2.pack");
    private static final Snapshot SNAPSHOT = StoredGrid.open(PACK).latest();
    private static final InterpolatedGrid GRID = InterpolatedGrid.read(SNAPSHOT);
    private static final double OMEGA = 0.03;
    private static final Binary BINARY = new Binary(1e6, 10);

    @Test
    void everyQuantityAgreesWithTheKernelsWithinItsError() {
        Amplitudes amplitudes = Amplitudes.read(SNAPSHOT);
        Settings settings = Settings.of(
                        List.of(Product.FLUXES, Product.REDSHIFT, Product.ACTION_SHIFT, Product.AMPLITUDES))
                .withFluxTolerance(1e-9)
                .withAmplitudeFloor(1e-4);
        for (Orbit orbit : List.of(new Orbit(0.45, 10, 0.06, -0.1), new Orbit(0.57, 11.5, 0, 0.15))) {
            SphericalProjection waves = new SphericalProjection(orbit);
            PointResult exact = PointSolver.solve(orbit, settings, waves, 1);
            Sample sample = GRID.sample(orbit);

            Fluxes fluxes = sample.fluxes();
            Triple rates = exact.fluxes().actionRates();
            double allowed = fluxes.error();
            assertThat(allowed).isLessThan(1e-4);
            // The azimuthal rate passes through zero, and its error is stated as a share of at least this.
            double azimuthal = Math.max(Math.abs(rates.phi()), 0.1 * Math.abs(rates.theta()));
            assertThat(fluxes.actionRates().r()).isCloseTo(rates.r(), within(allowed * Math.abs(rates.r())));
            assertThat(fluxes.actionRates().theta()).isCloseTo(rates.theta(), within(-allowed * rates.theta()));
            assertThat(fluxes.actionRates().phi()).isCloseTo(rates.phi(), within(allowed * azimuthal));
            assertThat(energy(fluxes)).isCloseTo(energy(exact.fluxes()), within(allowed * energy(fluxes)));
            assertClose(
                    fluxes.infinity(), exact.fluxes().infinity(), exact.fluxes().infinity());
            assertClose(
                    fluxes.horizon(), exact.fluxes().horizon(), exact.fluxes().infinity());
            assertThat(sample.redshift().error()).isLessThan(1e-3);
            assertThat(sample.redshift().value())
                    .isCloseTo(
                            exact.redshift().value(), within(sample.redshift().error()));
            TripleEstimate shift = sample.actionShift();
            assertThat(shift.error()).isLessThan(1e-2);
            for (int i = 0; i < 3; i++) {
                assertThat(shift.value().get(i))
                        .isCloseTo(exact.actionShift().value().get(i), within(shift.error()));
            }

            int sense = SphericalProjection.sense(orbit);
            double power = 0;
            double miss = 0;
            for (Map.Entry<SphericalMode, Complex> mode : waves.amplitudes().entrySet()) {
                Complex expected =
                        mode.getValue().multiply(mode.getKey().harmonic().hemisphereSign(sense));
                power += Math.pow(expected.norm(), 2);
                miss += Math.pow(
                        amplitudes
                                .at(orbit, mode.getKey().index(sense))
                                .subtract(expected)
                                .norm(),
                        2);
            }
            assertThat(miss / power / 2).isLessThan(1e-4);
        }
    }

    private static double energy(Fluxes fluxes) {
        return fluxes.infinity().energy() + fluxes.horizon().energy();
    }

    /** The fluxes into the horizon pass through zero near x = 0, so all are judged against those to infinity. */
    private static void assertClose(Fluxes.Loss actual, Fluxes.Loss expected, Fluxes.Loss scale) {
        double energy = 2e-5 * scale.energy();
        assertThat(actual.energy()).isCloseTo(expected.energy(), within(energy));
        assertThat(actual.angularMomentum()).isCloseTo(expected.angularMomentum(), within(energy / OMEGA));
        assertThat(actual.carter()).isCloseTo(expected.carter(), within(2e-5 * scale.carter()));
    }

    @Test
    void phasesAreSmoothInTheSpin() {
        Evolver evolver = Evolver.of(GRID, BINARY).withYears(0.5);
        double[] slopes = Arrays.stream(new double[] {1e-4, 1e-7})
                .map(step -> (lastPhase(evolver, 0.5 + step) - lastPhase(evolver, 0.5 - step)) / (2 * step))
                .toArray();
        assertThat(slopes[1] / slopes[0]).isCloseTo(1, within(1e-4));
    }

    private static double lastPhase(Evolver evolver, double a) {
        Inspiral inspiral = evolver.evolve(new Orbit(a, 11, 0.05, 0.1));
        return inspiral.at(inspiral.seconds()).phases().r();
    }

    @Test
    void theTaperIsAnEdge() {
        assertThatThrownBy(() -> GRID.sample(new Orbit(0.5, 9.5, 0.08, 0)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("tapers from 0.1 to 0.05");
    }

    @Test
    void itVerifiesAndAnyDamageIsRefused(@TempDir Path temp) throws IOException {
        GridDirectory directory = GridDirectory.open(PACK.toString());
        assertThat(Verification.of(directory, directory.require(null))).isEmpty();

        byte[] bytes = Files.readAllBytes(PACK);
        Path cut = Files.write(temp.resolve("cut.pack"), Arrays.copyOf(bytes, bytes.length - 10));
        bytes[bytes.length / 2] ^= 1;
        Path altered = Files.write(temp.resolve("altered.pack"), bytes);
        for (Path damaged : List.of(cut, altered)) {
            assertThatThrownBy(() -> InterpolatedGrid.read(damaged))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("is truncated or altered");
        }
    }
}
