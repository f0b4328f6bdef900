package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.table.Rows;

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
    void aGridWithNothingToBridgeFromIsRefused() {
        assertThatThrownBy(() -> failingAt(i -> i > 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("failed and so did those around it (342 in all)");
    }
}
