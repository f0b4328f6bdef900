package org.kerrgrid.pipeline.internal.compute;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kerrgrid.pipeline.internal.results.GridPoints;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.internal.Solver;

class ScheduleTest {
    private static final Tuning TUNING = new Tuning(30, 60, 5, Solver.KERNELS);
    private static final GridPoints POINTS = new GridPoints(GridDefinition.parse("""
            products = ["fluxes", "redshift"]
            [grid]
            a = 0.9
            p = { above_separatrix = 0.05, max = 20, nodes = 9 }
            e = { min = 0, max = 0.8, nodes = 9 }
            x = { min = 0, max = 1, nodes = 9 }
            """));

    @ParameterizedTest
    @ValueSource(ints = {2, 5000})
    void everyPointIsScheduledOnceDearestFirstAndNoTaskIsLong(int cores) {
        Schedule schedule = Schedule.of(POINTS, POINTS.all().toArray(), cores, TUNING);
        assertThat(Stream.concat(
                                schedule.split().stream(),
                                schedule.batches().stream().flatMap(List::stream))
                        .sorted())
                .isEqualTo(POINTS.all().boxed().toList());
        assertThat(schedule.split()).isNotEmpty();
        Stream<Double> dearest = Stream.concat(schedule.split().stream().map(List::of), schedule.batches().stream())
                .map(unit -> unit.stream().mapToDouble(POINTS::seconds).max().orElseThrow());
        assertThat(dearest).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(schedule.batches())
                .isNotEmpty()
                .allMatch(batch -> batch.stream().mapToDouble(POINTS::seconds).sum() <= TUNING.splitSeconds());
    }
}
