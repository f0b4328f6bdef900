package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.secondorder.RateTable;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;

class SecondOrderTest {
    private static final double Q = 1e-5;
    private static final InterpolatedGrid GENERIC =
            ToyGrid.of(Lattice.of(Axis.fixed(0.6), new Axis(8, 12, 9), new Axis(0, 0.3, 7), new Axis(0.3, 1, 7)));
    private static final InterpolatedGrid CIRCULAR =
            ToyGrid.of(Lattice.of(Axis.fixed(0), new Axis(7, 20, 17), Axis.fixed(0), Axis.fixed(1)));
    private static final Orbit START = new Orbit(0.6, 12, 0.25, 0.7);

    @TempDir
    Path directory;

    private static Evolver evolver(InterpolatedGrid grid) {
        return Evolver.of(grid, new Binary(1e6, 1e6 * Q))
                .withModel(Model.CONSERVATIVE)
                .withFixedPrimary(true)
                .withStopP(9);
    }

    private Evolver withTable(InterpolatedGrid grid, String text) throws IOException {
        Path file = Files.writeString(directory.resolve("table.csv"), text);
        return evolver(grid).withModel(Model.POST_ADIABATIC).withSecondOrder(SecondOrder.read(file, grid));
    }

    private static String rates(Function<Orbit, Triple> rates) {
        return IntStream.range(0, GENERIC.lattice().size())
                .mapToObj(GENERIC.lattice()::orbit)
                .map(o -> {
                    Triple g = rates.apply(o);
                    return o.a() + "," + o.p() + "," + o.e() + "," + o.x() + "," + g.r() + "," + g.theta() + ","
                            + g.phi();
                })
                .collect(Collectors.joining("\n", String.join(",", RateTable.COLUMNS) + "\n", "\n"));
    }

    @Test
    void ratesProportionalToTheFirstOrderOnesRescaleTime() throws IOException {
        State plain = evolver(GENERIC).evolve(START).end();
        State faster = withTable(
                        GENERIC, rates(o -> ToyGrid.rates(Geodesic.of(o)).times(3)))
                .evolve(START)
                .end();
        assertThat(faster.phases().r() * (1 + 3 * Q)).isCloseTo(plain.phases().r(), within(1e-4));
    }

    @Test
    void theActionShiftTermIsAddedOnlyToATableThatDeclaresItsGaugeAndOmitsIt() throws IOException {
        String zeros = rates(o -> Triple.ZERO);
        double plain = evolver(GENERIC).evolve(START).end().phases().phi();
        assertThat(withTable(GENERIC, "# gauge: no-string-irg\n" + zeros)
                        .evolve(START)
                        .end()
                        .phases()
                        .phi())
                .isEqualTo(plain);
        double added = withTable(GENERIC, "# Gauge: No-string IRG\n# omits: action_shift_rate\n" + zeros)
                .evolve(START)
                .end()
                .phases()
                .phi();
        String explicit = rates(o -> {
            Triple term = SampleTest.triple(GENERIC.sample(o).actionShiftRate().value());
            return o.x() == 1 ? new Triple(term.r(), 0, term.phi()) : term;
        });
        assertThat(added)
                .isCloseTo(
                        withTable(GENERIC, explicit)
                                .evolve(START)
                                .end()
                                .phases()
                                .phi(),
                        within(1e-4));
        assertThat(Math.abs(added - plain)).isGreaterThan(0.1);
        assertThatThrownBy(() -> withTable(GENERIC, "# gauge: Lorenz\n# omits: action-shift-rate\n" + zeros))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("depends on the gauge");
    }

    @Test
    void refusesRowsThatAreNotThePointsOfTheGrid() {
        String zeros = rates(o -> Triple.ZERO);
        assertThatThrownBy(() -> withTable(GENERIC, zeros + "0.6,8.01,0,1,0,0,0\n"))
                .hasMessageContaining("not a point");
        assertThatThrownBy(() -> withTable(GENERIC, zeros + "0.6,8,0,1,0,0,0\n"))
                .hasMessageContaining("twice");
        assertThatThrownBy(() -> withTable(GENERIC, zeros.replace("0.6,8.0,0.0,1.0,0.0,0.0,0.0\n", "")))
                .hasMessageContaining("lacks the orbit a = 0.6, p = 8.0");
        assertThatThrownBy(() -> withTable(GENERIC, rates(o -> new Triple(1, 0, 0))))
                .hasMessageContaining("stays so");
    }

    /** The toy flux is 6.4 y⁵, for which this 𝓕₂ leaves Ω dJ̊/dt = −q𝓕₁ at fixed frequency. */
    private static String balancedFlux() {
        return IntStream.rangeClosed(32, 80)
                .mapToObj(i -> i / 4.0 + "," + (4 - 10.0 / 3) * 6.4 * Math.pow(i / 4.0, -5))
                .collect(Collectors.joining("\n", "r0,energy_flux_2\n", "\n"));
    }

    @Test
    void aFluxTableFixesTheRateAtFixedFrequency() throws IOException {
        Inspiral inspiral = withTable(CIRCULAR, balancedFlux())
                .withGauge(Gauge.FIXED_FREQUENCIES)
                .evolve(new Orbit(0, 15, 0, 1));
        State before = inspiral.atProgress(0.4999);
        State after = inspiral.atProgress(0.5001);
        double rate = (after.actions().phi() - before.actions().phi()) / (after.time() - before.time());
        double expected =
                Q * ToyGrid.rates(Geodesic.of(inspiral.atProgress(0.5).orbit())).phi();
        assertThat(rate / expected).isCloseTo(1, within(0.01 * Q));
    }

    @Test
    void aFluxTableHoldsOnlyWhereItIsGiven() throws IOException {
        Evolver evolver = withTable(CIRCULAR, balancedFlux()).withStopP(7.5);
        Inspiral inspiral = evolver.evolve(new Orbit(0, 20, 0, 1));
        assertThat(inspiral.stopReason()).isEqualTo(StopReason.SECOND_ORDER_EDGE);
        assertThat(inspiral.end().orbit().p()).isCloseTo(8, within(1e-9));
        assertThatThrownBy(() -> evolver.evolve(new Orbit(0, 7.9, 0, 1))).hasMessageContaining("covers r0 from 8.0");
        assertThatThrownBy(() -> withTable(GENERIC, balancedFlux()).evolve(START))
                .hasMessageContaining("holds for a = 0");
    }
}
