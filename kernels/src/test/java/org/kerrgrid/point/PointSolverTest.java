package org.kerrgrid.point;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.kerrgrid.TestOrbits;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.harmonics.SpheroidalHarmonic;
import org.kerrgrid.internal.planner.FailedMultipole;
import org.kerrgrid.modes.Mode;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.modes.Modes;

class PointSolverTest {
    private static final Orbit ORBIT = new Orbit(0.7, 14, 0.1, 0.8);
    private static final Settings ALL = Settings.of(
                    List.of(Product.FLUXES, Product.REDSHIFT, Product.ACTION_SHIFT, Product.GREEN, Product.AMPLITUDES))
            .withFluxTolerance(1e-6)
            .withRedshiftTolerance(1e-4)
            .withAmplitudeFloor(1e-3)
            .withGreen(new Settings.Green(3, 2, 1e-6));

    private record Rows(List<Amplitude> amplitudes, List<GreenElement> elements) implements ModeSink {
        Rows() {
            this(new ArrayList<>(), new ArrayList<>());
        }

        @Override
        public void amplitude(Amplitude row) {
            amplitudes.add(row);
        }

        @Override
        public void green(GreenElement row) {
            elements.add(row);
        }
    }

    private static PointResult solve(Orbit orbit, Settings settings) {
        return PointSolver.solve(orbit, settings, ModeSink.NONE, 1);
    }

    private static <T> T shipped(T value, Class<T> type) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return type.cast(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
    }

    @Test
    void threadsAndTasksGiveTheSameBits() throws Exception {
        Rows alone = new Rows();
        Rows together = new Rows();
        Rows spread = new Rows();
        PointResult want = PointSolver.solve(ORBIT, ALL, alone, 1);
        PointResult threaded = PointSolver.solve(ORBIT, ALL, together, 3);
        PointRun run = PointRun.start(ORBIT, ALL);
        while (!run.tasks().isEmpty()) {
            List<MultipoleTask.Result> results = new ArrayList<>();
            for (MultipoleTask task : run.tasks()) {
                results.add(shipped(shipped(task, MultipoleTask.class).run(spread), MultipoleTask.Result.class));
            }
            Collections.reverse(results);
            run = shipped(run.after(results), PointRun.class);
        }
        assertThat(want.status()).isEqualTo(Status.OK);
        assertThat(threaded)
                .usingRecursiveComparison()
                .ignoringFields("seconds")
                .isEqualTo(want);
        assertThat(run.result())
                .usingRecursiveComparison()
                .ignoringFields("seconds")
                .isEqualTo(want);
        assertThat(together).isEqualTo(alone);
        assertThat(spread).isEqualTo(alone);
    }

    @Test
    void theModeTablesHoldEveryRowAboveTheirFloorsAndNoOther() {
        Rows rows = new Rows();
        Rows lower = new Rows();
        PointSolver.solve(ORBIT, ALL, rows, 2);
        Settings deep = ALL.withAmplitudeFloor(1e-6).withGreen(new Settings.Green(3, 2, 1e-10));
        PointSolver.solve(ORBIT, deep, lower, 2);
        assertThat(rows.elements).hasSize((int)
                lower.elements.stream().filter(g -> g.value().norm() >= 1e-6).count());
        double least = rows.amplitudes.stream()
                .mapToDouble(PointSolverTest::strain)
                .min()
                .orElseThrow();
        assertThat(rows.amplitudes).hasSize((int) lower.amplitudes.stream()
                .filter(z -> strain(z) > 0.99999 * least)
                .count());

        for (int i = 0; i < rows.elements.size(); i += rows.elements.size() / 8) {
            ModeSink.GreenElement row = rows.elements.get(i);
            Mode mode = Modes.solve(ORBIT, row.source(), row.fieldK(), row.fieldN());
            assertThat(row.value().subtract(mode.green()).norm()).isLessThan(1e-10);
            assertThat(row.slope() != null)
                    .isEqualTo(row.fieldK() == row.source().k()
                            && row.fieldN() == row.source().n());
        }
        for (int i = 0; i < rows.amplitudes.size(); i += rows.amplitudes.size() / 8) {
            ModeSink.Amplitude row = rows.amplitudes.get(i);
            ModeIndex index = row.index();
            assertThat(row.zInf()
                            .divide(Modes.solve(ORBIT, index).zInf())
                            .subtract(1)
                            .norm())
                    .isLessThan(1e-5);
            SpheroidalHarmonic listed = new SpheroidalHarmonic(index.m(), 0, row.firstDegree(), row.couplings());
            assertThat(listed.value(1))
                    .isCloseTo(
                            SpheroidalHarmonic.of(index.l(), index.m(), ORBIT.a() * row.omega())
                                    .value(1),
                            within(1e-7));
        }
    }

    private static double strain(ModeSink.Amplitude row) {
        return row.zInf().norm() / (row.omega() * row.omega());
    }

    @Test
    void whatWasNotAskedForIsNull() {
        PointResult bare = solve(ORBIT, Settings.of(List.of()));
        assertThat(bare.status()).isEqualTo(Status.OK);
        assertThat(bare.lMax()).isNull();
        PointResult redshift = solve(new Orbit(0.5, 10, 0, 1), Settings.of(List.of(Product.REDSHIFT)));
        assertThat(redshift.fluxes()).isNull();
        assertThat(redshift.actionShift()).isNull();
        assertThat(redshift.multipoles()).isNotEmpty().allMatch(sum -> sum.fluxes() == null && sum.redshift() != null);
    }

    /** The true value is that of Dolan and others, PRD 91, 023009. */
    @Test
    void aToleranceOutOfReachGivesTheBestValueAndItsError() {
        PointResult result = solve(
                new Orbit(0, 10, 0, 1), Settings.of(List.of(Product.REDSHIFT)).withRedshiftTolerance(1e-14));
        assertThat(result.status()).isEqualTo(Status.INACCURATE);
        assertThat(result.message()).contains("z1", "1.0e-14");
        assertThat(result.redshift().error()).isBetween(1e-14, 1e-11);
        assertThat(result.redshift().value())
                .isCloseTo(0.09038559207443461, within(result.redshift().error()));
    }

    @Test
    void anOrbitPastALimitFailsWithTheReason() {
        PointResult result = solve(new Orbit(0, 10, 0.999999, 1), ALL);
        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("past the limit");
        assertThat(result.fluxes()).isNull();
    }

    @Test
    void aLateFailureKeepsTheMultipolesBelowIt() {
        Settings settings = Settings.of(List.of(Product.FLUXES));
        PointRun run = PointRun.start(ORBIT, settings);
        while (!run.tasks().isEmpty()) {
            run = run.after(run.tasks().stream()
                    .map(task -> task.l() == 7 ? new FailedMultipole(7, "too many nodes") : task.run(ModeSink.NONE))
                    .toList());
        }
        PointResult result = run.result();
        assertThat(result.status()).isEqualTo(Status.INACCURATE);
        assertThat(result.message()).contains("at l = 7, too many nodes");
        assertThat(result.lMax()).isEqualTo(6);
        assertThat(result.fluxes().infinity().energy()
                        / solve(ORBIT, settings).fluxes().infinity().energy())
                .isCloseTo(1, within(result.fluxes().error()));
    }

    @Test
    void orbitsOutsideTheTestedDomainAreFlagged() {
        PointResult result = solve(new Orbit(0, 5000, 0, 1), Settings.of(List.of(Product.FLUXES)));
        assertThat(result.status()).isEqualTo(Status.OK);
        assertThat(result.message()).contains("p > 1000");
    }

    @Test
    void aResonanceIsFlaggedAndHoldsTheTorusAverage() {
        double p = TestOrbits.where(0.9, 0.1, 0.9, 5, 20, omega -> 4 * omega.r() - 3 * omega.theta())
                .p();
        Settings settings =
                Settings.of(List.of(Product.FLUXES, Product.REDSHIFT)).withRedshiftTolerance(1e-4);
        PointResult on = solve(new Orbit(0.9, p, 0.1, 0.9), settings);
        PointResult beside = solve(new Orbit(0.9, p + 1e-8, 0.1, 0.9), settings);
        assertThat(on.resonance()).isEqualTo("3:4");
        assertThat(solve(ORBIT, Settings.of(List.of())).resonance()).isNull();
        assertThat(on.redshift().value()).isCloseTo(beside.redshift().value(), within(1e-8));
        assertThat(on.fluxes().actionRates().r() / beside.fluxes().actionRates().r())
                .isCloseTo(1, within(1e-7));
    }

    @Test
    void anInterruptEndsTheWork() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> solve(ORBIT, ALL)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
