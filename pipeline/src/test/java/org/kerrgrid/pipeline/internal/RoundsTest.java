package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kerrgrid.BadInputException;
import org.kerrgrid.KernelException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.pipeline.internal.compute.Tuning;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.Pruning;
import org.kerrgrid.schemas.store.internal.Solver;
import org.kerrgrid.schemas.table.Table;

/** Grids that choose their own points, on circular equatorial orbits, where the real kernels take milliseconds. */
class RoundsTest extends Builds {
    private static final Queue<Orbit> SOLVED = new ConcurrentLinkedQueue<>();
    private static final Tuning KERNELS = new Tuning(30, Double.POSITIVE_INFINITY, 0, new RecordingSolver());
    private static volatile Predicate<Orbit> fails = orbit -> false;

    private record RecordingSolver() implements Solver {
        @Override
        public PointResult solve(Orbit orbit, Settings settings, ModeSink sink) {
            SOLVED.add(orbit);
            if (fails.test(orbit)) {
                throw new KernelException("made to fail");
            }
            return Solver.KERNELS.solve(orbit, settings, sink);
        }
    }

    @AfterEach
    void stopFailing() {
        fails = orbit -> false;
    }

    private static GridDefinition circular(String products, double largestSpin, double phase) {
        return GridDefinition.parse("""
                products = [%s]
                [grid]
                a = { min = 0, max = %s }
                p = { above_separatrix = 1, max = 12 }
                e = 0
                x = 1
                [accuracy]
                phase = %s
                """.formatted(products, largestSpin, phase));
    }

    private static GridDefinition circular(double phase) {
        return circular("\"fluxes\"", 0.6, phase);
    }

    private static BuildSummary run(GridDefinition grid, String address, Deadline deadline) throws IOException {
        SOLVED.clear();
        return build(grid, address, MASTER, KERNELS, deadline);
    }

    private BuildSummary run(GridDefinition grid) throws IOException {
        return run(grid, out(), Deadline.NEVER);
    }

    private Snapshot latest() {
        return StoredGrid.open(out()).latest();
    }

    private List<Orbit> orbits() {
        GridDefinition grid = latest().definition();
        return IntStream.range(0, grid.size()).mapToObj(grid::orbit).toList();
    }

    @Test
    void roundsEndAtTheGoalHoweverOftenTheyAreStopped() throws IOException {
        BuildSummary whole = run(circular(0.05));

        assertThat(whole.allOk()).isTrue();
        assertThat(whole.computed()).isEqualTo(whole.points()).isEqualTo(SOLVED.size());
        List<Double> errors = StoredGrid.open(out()).snapshots().stream()
                .map(snapshot -> snapshot.estimatedAccuracy().get("estimated_dephasing"))
                .toList();
        assertThat(errors.subList(0, errors.size() - 1)).isNotEmpty().allMatch(error -> error > 0.05);
        assertThat(errors.get(errors.size() - 1)).isBetween(1e-3, 0.05);
        assertThat(latest().manifest().formatVersion()).isEqualTo(3);
        assertThat(verify(out())).isEmpty();
        // Each round has added a run of files, which are read in the order of the orbits.
        assertThat(latest().files().parts()).anyMatch(part -> part.run() > 0);
        assertThat(latest().rows(Table.POINTS, "p", "a")
                        .map(row -> row.getDouble("a"))
                        .toList())
                .isSorted()
                .hasSize(whole.points());
        assertThat(BuildForecast.of(circular(0.05), out()).secondsLeft()).isZero();
        assertThat((double) BuildForecast.of(
                                        circular(0.05), temp.resolve("none").toString())
                                .points()
                        / whole.points())
                .isBetween(0.5, 2.0);

        String stopped = temp.resolve("stopped").toString();
        int nights = 1;
        while (!run(circular(0.05), stopped, Deadline.inSeconds(0)).allOk()) {
            assertThat(nights++).isLessThan(50);
        }
        assertThat(nights).isGreaterThanOrEqualTo(errors.size());
        assertThat(tables(stopped)).isEqualTo(tables(out()));
        assertThat(StoredGrid.open(stopped)
                        .latest()
                        .attachment(Attachments.INDEX)
                        .orElseThrow())
                .isEqualTo(latest().attachment(Attachments.INDEX).orElseThrow());
    }

    @Test
    void askingForMoreComputesOnlyNewPoints() throws IOException {
        run(circular(30));
        for (GridDefinition more :
                List.of(circular(1), circular("\"fluxes\"", 0.8, 1), circular("\"fluxes\", \"amplitudes\"", 0.8, 1))) {
            List<Orbit> before = orbits();

            BuildSummary summary = run(more);

            assertThat(summary.allOk()).isTrue();
            assertThat(summary.reused()).isEqualTo(before.size());
            assertThat(SOLVED).hasSize(summary.computed()).isNotEmpty().doesNotContainAnyElementsOf(before);
            assertThat(orbits()).containsAll(before);
        }
        assertThat(latest().rowCount(Table.AMPLITUDES)).isPositive();
        assertThat(latest().estimatedAccuracy().get("estimated_mismatch")).isBetween(1e-9, 1e-4);
    }

    @Test
    void pointsComeBackWhenANarrowedRangeIsRestored() throws IOException {
        run(circular(1));
        List<Orbit> all = orbits();
        run(circular("\"fluxes\"", 0.3, 1));
        assertThat(orbits())
                .doesNotContain(all.stream().filter(orbit -> orbit.a() > 0.3).toArray(Orbit[]::new));

        GridDirectory directory = GridDirectory.open(out());
        assertThat(Pruning.of(directory, 1, true).notes())
                .singleElement()
                .asString()
                .contains("no newer one has");
        assertThat(run(circular(1)).computed()).isZero();
        assertThat(orbits()).containsAll(all);
    }

    @Test
    void theLastSnapshotThatMetItsGoalOutlivesARoundThatDidNot() throws IOException {
        Integer finished = run(circular(10)).snapshot();
        Integer round = run(circular(1e-2), out(), Deadline.inSeconds(0)).snapshot();

        Pruning.of(GridDirectory.open(out()), 1, false);

        assertThat(GridDirectory.open(out()).numbers()).containsExactly(round, finished);
    }

    @Test
    void aPatchWhosePointsAreTheSameIsNotFittedAgain() throws IOException {
        run(circular(1));

        assertThat(run(circular(2)).published()).isTrue();
        assertThat(log.toString()).contains("fitted 0 of 1 patches");
    }

    @Test
    void aGoalThatTheKernelsCannotReachIsRefusedAtOnce() {
        GridDefinition grid =
                GridDefinition.parse(SelfChosenGrid.withoutPoints(circular(1e-4).text())
                        .replace("mass = 1000000.0", "mass = 1000.0")
                        .replace("1.0E-5\nmismatch", "1.0E-8\nmismatch"));

        assertThatThrownBy(() -> run(grid))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("is out of reach")
                .hasMessageContaining("the kernels reach 1e-13");
        assertThat(Path.of(out())).doesNotExist();
    }

    @Test
    void aFailedPointIsLeftOutAndADamagedFitIsMadeAgain() throws IOException {
        fails = orbit -> orbit.a() > 0.5 && orbit.p() > 11;
        BuildSummary failing = run(circular(30));
        assertThat(failing.failed()).isPositive();
        assertThat(failing.reached().goalMet()).isTrue();
        assertThat(failing.remaining()).isZero();

        fails = orbit -> false;
        assertThat(run(circular(30)).allOk()).isTrue();
        assertThat(run(circular(30)).published()).isFalse();

        Path fit = Path.of(latest().path(Table.POINTS)).resolveSibling("fit/index.bin");
        Files.write(fit, new byte[] {1});
        assertThat(verify(out()))
                .singleElement()
                .matches(problem -> problem.file().equals(fit.toString()));
        assertThat(run(circular(30)).published()).isTrue();
        assertThat(verify(out())).isEmpty();
    }
}
