package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.pipeline.internal.compute.Tuning;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

class RefreshTest extends Builds {
    @Test
    void anUnchangedGridComputesAndPublishesNothing() throws IOException {
        assertThat(BuildForecast.of(grid(5), out()).done()).isZero();
        assertThat(Path.of(out())).doesNotExist();
        BuildSummary first = build(grid(5), out());
        assertThat(first.computed()).isEqualTo(5);
        assertThat(first.vectorised()).isTrue();
        List<Path> files = files(Path.of(out()));
        assertThat(files(Path.of(out(), "work"))).isEmpty();

        BuildSummary second = build(grid(5), out());
        assertThat(ToySolver.CALLS).isEmpty();
        assertThat(second.asMap()).containsAllEntriesOf(Map.of("reused", 5, "snapshot", 1, "published", false));
        assertThat(files(Path.of(out()))).isEqualTo(files);
    }

    @Test
    void refiningReusesEveryOldPointAndKeepsTheOldSnapshot() throws IOException {
        build(grid(5), out());
        Map<Table, List<Row>> coarse = tables(out());
        BuildForecast plan = BuildForecast.of(grid(9), out());
        assertThat(plan.done()).isEqualTo(5);
        assertThat(plan.secondsLeft()).isPositive().isLessThan(plan.seconds());

        assertThat(build(grid(9), out()).reused()).isEqualTo(5);
        assertThat(ToySolver.CALLS).hasSize(4);
        assertThat(tables(out())).isEqualTo(undisturbed(grid(9)));
        assertThat(tables(StoredGrid.open(out()).snapshot(1))).isEqualTo(coarse);
    }

    @Test
    void aLooserToleranceReusesAndATighterOneRecomputes() throws IOException {
        build(grid(3, "\"redshift\"", 1e-6), out());
        assertThat(build(grid(3, "\"redshift\"", 1e-4), out()).computed()).isZero();
        assertThat(StoredGrid.open(out()).latest().definition()).isEqualTo(grid(3, "\"redshift\"", 1e-4));
        prune(out());
        assertThat(build(grid(3, "\"redshift\"", 1e-6), out()).computed()).isZero();
        assertThat(build(grid(3, "\"redshift\"", 1e-8), out()).computed()).isEqualTo(3);
        assertThat(tables(out())).isEqualTo(undisturbed(grid(3, "\"redshift\"", 1e-8)));
    }

    @Test
    void whatWasDroppedComesBackFromAnOlderSnapshotUntilThatIsPruned() throws IOException {
        build(grid(5), out());
        Map<Table, List<Row>> full = tables(out());
        assertThat(build(grid(3, "\"redshift\"", 1e-6), out()).computed()).isZero();
        assertThat(tables(out())).containsOnlyKeys(Table.POINTS, Table.MULTIPOLES);
        assertThat(tables(out()).get(Table.POINTS)).hasSize(3);

        assertThat(build(grid(5), out()).computed()).isZero();
        assertThat(tables(out())).isEqualTo(full);

        build(grid(3, "\"redshift\"", 1e-6), out());
        assertThat(prune(out())).containsExactly(1, 2, 3);
        assertThat(build(grid(3), out()).computed()).isEqualTo(3);
    }

    @Test
    void aPointThatThrowsIsAFailedRowWithoutModesAndIsTriedAgain() throws IOException {
        ToySolver.outcome = orbit -> {
            if (orbit.p() == 8) {
                throw new IllegalStateException("no luck");
            }
            return Status.OK;
        };
        BuildSummary summary = build(grid(5), out());
        assertThat(summary.failed()).isOne();
        assertThat(summary.allOk()).isFalse();
        Row failed = tables(out()).get(Table.POINTS).get(0);
        assertThat(failed.getString("status")).isEqualTo("failed");
        assertThat(failed.getString("message")).contains("no luck");
        assertThat(failed.get("z1")).isNull();
        assertThat(tables(out()).get(Table.GREEN)).hasSize(4 * ToySolver.ROWS_PER_POINT);
        assertThat(verify(out())).isEmpty();

        assertThat(build(grid(5), out()).published()).isFalse();
        assertThat(ToySolver.CALLS).extracting(Orbit::p).containsExactly(8.0);

        ToySolver.outcome = orbit -> Status.OK;
        assertThat(build(grid(5), out()).allOk()).isTrue();
        assertThat(ToySolver.CALLS).hasSize(1);
        assertThat(tables(out())).isEqualTo(undisturbed(grid(5)));
    }

    @Test
    void anInaccuratePointIsComputedAgainOnlyForAnotherTolerance() throws IOException {
        ToySolver.outcome = orbit -> orbit.p() == 8 ? Status.INACCURATE : Status.OK;
        build(grid(3, "\"redshift\"", 1e-12), out());
        BuildSummary again = build(grid(3, "\"redshift\"", 1e-12), out());
        assertThat(again.computed()).isZero();
        assertThat(again.inaccurate()).isOne();

        ToySolver.outcome = orbit -> Status.OK;
        assertThat(build(grid(3, "\"redshift\"", 1e-6), out()).allOk()).isTrue();
        assertThat(ToySolver.CALLS).hasSize(1);
    }

    @Test
    void runsThatAreCutShortAddUpToTheWholeGrid() throws IOException {
        BuildSummary summary = buildBriefly(17, 1e-6);
        assertThat(summary.remaining()).isPositive();
        assertThat(summary.snapshot()).isNull();
        assertThatThrownBy(() -> tables(out())).hasMessageContaining("no complete snapshot yet");

        int calls = ToySolver.CALLS.size();
        assertThat(build(grid(17), out()).reused()).isEqualTo(calls);
        assertThat(calls + ToySolver.CALLS.size()).isEqualTo(17);
        assertThat(tables(out())).isEqualTo(undisturbed(grid(17)));
    }

    @Test
    void unpublishedWorkSurvivesABuildOfOtherSettings() throws IOException {
        build(grid(17), out());
        int tight = buildBriefly(17, 1e-9).computed();
        assertThat(tight).isBetween(1, 16);
        assertThat(build(grid(17), out()).published()).isFalse();
        assertThat(BuildForecast.of(grid(17, "\"redshift\", \"green\"", 1e-9), out())
                        .done())
                .isEqualTo(tight);
    }

    @Test
    void theFilesOfManyTasksAreCompacted() throws IOException {
        build(grid(17), out(), MASTER, new Tuning(0, 60, 1000, new ToySolver()), Deadline.NEVER);
        assertThat(files(Path.of(out())))
                .filteredOn(file -> file.toString().endsWith(".parquet"))
                .hasSize(3);
    }

    @Test
    void aRefreshWritesOnlyThePartThatChangedAndLinksTheOthers() throws IOException {
        ToySolver.outcome = orbit -> orbit.p() == 8 ? Status.FAILED : Status.OK;
        build(grid(9), out());
        ToySolver.outcome = orbit -> Status.OK;
        build(grid(9), out());
        List<Path> written = new ArrayList<>();
        for (Path file : files(Path.of(out(), "snapshots/000002"))) {
            if (file.toString().endsWith(".parquet")
                    && Files.getAttribute(file, "unix:nlink").equals(1)) {
                written.add(file.getFileName());
            }
        }
        assertThat(written).hasSize(3).containsOnly(Path.of("part-00000.parquet"));
        assertThat(prune(out())).containsExactly(1);
        assertThat(verify(out())).isEmpty();
        assertThat(tables(out())).isEqualTo(undisturbed(grid(9)));
    }

    @Test
    void pointsAddedOneAtATimeDoNotPileUpSmallParts() throws IOException {
        List<Orbit> orbits = new ArrayList<>();
        for (int p = 10; p < 14; p++) {
            orbits.add(new Orbit(0.5, p, 0, 1));
            GridDefinition grid = GridDefinition.of(grid(2).settings(), orbits);
            build(grid, out(), MASTER, new Tuning(0, 60, 1000, new ToySolver()), Deadline.NEVER);
        }
        assertThat(GridDirectory.open(out()).require(null).parts()).hasSize(1);
    }

    private BuildSummary buildBriefly(int nodes, double tolerance) throws IOException {
        ToySolver.outcome = orbit -> {
            sleep(400);
            return Status.OK;
        };
        BuildSummary summary =
                build(grid(nodes, "\"redshift\", \"green\"", tolerance), out(), MASTER, TOY, Deadline.inSeconds(0));
        ToySolver.outcome = orbit -> Status.OK;
        return summary;
    }
}
