package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.store.internal.Solver;
import org.kerrgrid.schemas.table.Rows;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;

/** Grids with nodes on which some points have failed. */
class FailedPointTest {
    private static final Lattice LATTICE =
            Lattice.aboveSeparatrix(Axis.fixed(0.6), new Axis(0.5, 14, 7), new Axis(0, 0.3, 7), new Axis(0.3, 1, 7));

    /** The smallest p, at the largest e and the middle x. */
    private static final int CORNER = 6 * 7 + 3;

    static PointResult failure(Orbit orbit) {
        return new PointResult(
                Geodesic.of(orbit), null, null, null, null, List.of(), List.of(), null, 0, Status.FAILED, "no");
    }

    private static InterpolatedGrid failingAt(IntPredicate fails) {
        return InterpolatedGrid.of(
                LATTICE,
                IntStream.range(0, LATTICE.size())
                        .mapToObj(i -> fails.test(i) ? failure(LATTICE.orbit(i)) : ToyGrid.point(LATTICE.orbit(i)))
                        .map(Rows::point));
    }

    private static double miss(Estimate redshift, Orbit orbit) {
        return Math.abs(redshift.value() - ToyGrid.redshift(Geodesic.of(orbit)));
    }

    @Test
    void aFailedPointRaisesTheErrorsNearItAndNotFarAway() {
        InterpolatedGrid whole = failingAt(i -> false);
        InterpolatedGrid holed = failingAt(i -> i == CORNER);

        Orbit near = LATTICE.orbit(CORNER);
        Estimate bridged = holed.sample(near).redshift();
        assertThat(miss(bridged, near)).isPositive().isLessThan(2e-3);
        assertThat(bridged.error() / miss(bridged, near)).isBetween(0.5, 30.0);

        Orbit far = LATTICE.orbitAt(0, 0.6, -0.7, 0.7);
        assertThat(Math.abs(holed.sample(far).redshift().value()
                        - whole.sample(far).redshift().value()))
                .isLessThan(miss(bridged, near) / 100);

        Binary binary = new Binary(1e6, 10);
        Inspiral exact = Evolver.of(whole, binary).withYears(0.5).evolve(far);
        Inspiral inspiral = Evolver.of(holed, binary).withYears(0.5).evolve(far);
        assertThat(inspiral.isComplete()).isTrue();
        assertThat(Math.abs(inspiral.at(inspiral.seconds()).phases().phi()
                        - exact.at(exact.seconds()).phases().phi()))
                .isLessThan(0.1);
    }

    @Test
    void theAmplitudesOfAFailedPointComeFromItsLine(@TempDir Path directory) throws IOException {
        Lattice line = Lattice.of(Axis.fixed(0.5), new Axis(8, 14, 6), Axis.fixed(0), Axis.fixed(1));
        Orbit bad = line.orbit(2);
        GridWriter.write(
                directory,
                GridDefinition.of(Settings.of(List.of(Product.AMPLITUDES)).withAmplitudeFloor(1e-2), line),
                (orbit, settings, sink) ->
                        orbit.equals(bad) ? failure(orbit) : Solver.KERNELS.solve(orbit, settings, sink));
        SphericalProjection solved = new SphericalProjection(bad);
        Solver.KERNELS.solve(bad, Settings.of(List.of(Product.AMPLITUDES)).withAmplitudeFloor(1e-2), solved);
        ModeIndex quadrupole = new ModeIndex(2, 2, 0, 0);
        Complex expected = solved.amplitudes().get(SphericalMode.of(quadrupole, 1));

        Complex bridged = Amplitudes.read(StoredGrid.open(directory).latest()).at(bad, quadrupole);

        assertThat(bridged.subtract(expected).norm() / expected.norm()).isLessThan(1e-3);
    }

    @Test
    void aGridWithNothingToBridgeFromIsRefused() {
        assertThatThrownBy(() -> failingAt(i -> i > 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("failed and so did those around it (342 in all)");
    }
}
