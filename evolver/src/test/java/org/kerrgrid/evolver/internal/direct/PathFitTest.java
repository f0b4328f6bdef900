package org.kerrgrid.evolver.internal.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.quantity.PointValues;

class PathFitTest {
    private static final List<SolvedOrbit> ORBITS = IntStream.range(0, 8)
            .mapToObj(j -> new SolvedOrbit(new PointValues(new Orbit(0, 7 + j, 0, 1), Map.of()), null))
            .toList();
    private static final PathFit FIT = new PathFit(ORBITS, List.of(List.of(7, 3, 4, 5, 6), List.of(0, 4, 3, 1, 2)));

    /** The interpolant at a p, where u = ln(p − 6), with its derivative in p. */
    private static Dual at(double p, double[] values) {
        return FIT.at(TubeCoordinates.of(new Orbit(0, p, 0, 1)).along()).of(values);
    }

    @Test
    void itIsExactForThePolynomialsOfItsPieces() {
        DoubleUnaryOperator quartic = p -> Math.pow(PathFit.variable(Math.log(p - 6)) - 1, 4);
        double[] values = ORBITS.stream()
                .mapToDouble(orbit -> quartic.applyAsDouble(orbit.orbit().p()))
                .toArray();
        for (double p = 6.9; p < 14.5; p += 0.3) {
            assertThat(at(p, values).value()).isCloseTo(quartic.applyAsDouble(p), within(1e-11));
        }
    }

    @Test
    void anErrorStaysInItsPieceAndFadesSmoothly() {
        double[] wrong = {1, 0, 0, 0, 0, 0, 0, 0};
        assertThat(at(7, wrong).value()).isCloseTo(1, within(1e-14));
        assertThat(at(11.5, wrong).value()).isCloseTo(0, within(1e-14));
        // Its slope vanishes as the fourth power of the distance from the end of the piece.
        assertThat(at(10.98, wrong).dp() / at(10.99, wrong).dp()).isCloseTo(16, within(1.0));
        for (double p : new double[] {8, 9.5, 10.3, 10.7}) {
            double slope = (at(p + 1e-5, wrong).value() - at(p - 1e-5, wrong).value()) / 2e-5;
            assertThat(at(p, wrong).dp()).isCloseTo(slope, within(1e-6 * Math.abs(slope)));
        }
    }
}
