package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kerrgrid.evolver.internal.evolution.Ending;
import org.kerrgrid.evolver.internal.evolution.InspiralProblem;
import org.kerrgrid.evolver.internal.evolution.ModelChoice;
import org.kerrgrid.evolver.internal.evolution.PhaseResponse;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;

class PhaseErrorTest {
    private static final Binary BINARY = new Binary(1e6, 10);
    private static final Orbit START = new Orbit(0.6, 11, 0.3, 0.01);

    private static InterpolatedGrid grid(int nodes) {
        return ToyGrid.of(Lattice.aboveSeparatrix(
                Axis.fixed(0.6), new Axis(0.3, 14, nodes), new Axis(0, 0.4, nodes), new Axis(-1, 1, nodes)));
    }

    private static double difference(Inspiral one, Inspiral other) {
        Triple lag = SampleTest.triple(one.end().phases())
                .minus(SampleTest.triple(other.end().phases()));
        return Math.max(Math.abs(lag.r()), Math.max(Math.abs(lag.theta()), Math.abs(lag.phi())));
    }

    /** The linear response against the inspirals themselves, for each kind of stop. */
    @Test
    void theResponseToOtherDataIsTheChangeOfTheInspiral() {
        FirstOrderData fine = ToyGrid.WIDE.data();
        FirstOrderData coarse = grid(5).data();
        ModelChoice adiabatic = new ModelChoice(Model.ADIABATIC, Gauge.FIXED_CONSTANTS, true, null, List.of());
        for (Ending ending : List.of(
                new Ending(1.0, null, 0.3),
                new Ending(-0.5, null, 0.3),
                new Ending(null, 8.0, 0.3),
                new Ending(null, null, 0.3))) {
            Function<FirstOrderData, Inspiral> run = data -> {
                Evolver evolver = Evolver.of(data, BINARY);
                evolver = ending.years() == null ? evolver : evolver.withYears(ending.years());
                return (ending.stopP() == null ? evolver : evolver.withStopP(ending.stopP())).evolve(START);
            };
            PhaseResponse response =
                    new PhaseResponse(new InspiralProblem(BINARY, adiabatic, ending).solve(fine, START));
            assertThat(response.to(coarse).atStop())
                    .as("%s", ending)
                    .isCloseTo(difference(run.apply(fine), run.apply(coarse)), withinPercentage(10));
        }
    }

    @Test
    void theEstimateShrinksAsTheSquareOfAShortTime() {
        Evolver evolver = Evolver.of(grid(5), BINARY);
        assertThat(evolver.withYears(1e-2).evolve(START).phaseError()
                        / evolver.withYears(1e-3).evolve(START).phaseError())
                .isCloseTo(100, withinPercentage(10));
    }

    /** The eighth differences of a smooth function are its noise times 113. */
    @Test
    void thePhasesAreSmoothToTheirRounding() {
        Evolver evolver = Evolver.of(grid(5), BINARY).withYears(1);
        for (double step : new double[] {1e-9, 1e-6, 1e-3}) {
            double[] phases = IntStream.range(0, 40)
                    .mapToDouble(i -> evolver.evolve(new Orbit(0.6, 11 + i * step, 0.3 + i * step, 0.5))
                            .end()
                            .phases()
                            .r())
                    .toArray();
            double size = phases[0];
            for (int order = 0; order < 8; order++) {
                double[] lower = phases;
                phases = IntStream.range(1, lower.length)
                        .mapToDouble(i -> lower[i] - lower[i - 1])
                        .toArray();
            }
            assertThat(Arrays.stream(phases).map(Math::abs).max().orElseThrow() / 113)
                    .isLessThan(1e-13 * size);
        }
    }
}
