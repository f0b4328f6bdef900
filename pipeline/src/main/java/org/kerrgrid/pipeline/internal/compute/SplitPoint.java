package org.kerrgrid.pipeline.internal.compute;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.results.WorkArea;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.point.MultipoleTask;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointRun;
import org.kerrgrid.schemas.store.internal.Part;
import org.kerrgrid.schemas.store.internal.PartWriter;
import org.kerrgrid.schemas.store.internal.PointWriter;
import org.kerrgrid.schemas.store.internal.RowCursor;
import org.kerrgrid.schemas.table.Table;

/** Leads one expensive point through its waves of multipoles, each a Spark job. The driver sees only their sums. */
final class SplitPoint {
    private static final String POOL = "split";

    private final Cluster cluster;
    private final Job job;
    private final PointRequest point;
    private final String directory;
    private final List<Part> pieces = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    SplitPoint(Cluster cluster, Job job, PointRequest point) {
        this.cluster = cluster;
        this.job = job;
        this.point = point;
        directory = WorkArea.multipoles(point.orbit(), point.settings());
    }

    /** Leaves the whole point in the work area, or as many of its multipoles as the deadline allows. */
    void run() throws IOException {
        Started started = cluster.run(job, List.of(new Start(point)), POOL).get(0);
        failures.addAll(started.failures);
        PointRun run = started.run;
        for (int wave = 0; run != null; wave++) {
            PointRun current = run;
            List<MultipoleTask> tasks = Job.guarded(current::tasks, failures::add);
            if (tasks == null || tasks.isEmpty()) {
                break;
            }
            List<MultipoleTask.Result> results = runWave(wave, tasks);
            if (!failures.isEmpty()) {
                break;
            } else if (results.size() < tasks.size()) {
                return;
            }
            run = Job.guarded(() -> current.after(results), failures::add);
        }
        PointResult result = run != null && failures.isEmpty() ? Job.guarded(run::result, failures::add) : null;
        cluster.run(job, List.of(new Assembly(point, pieces, result, String.join("; ", failures))), POOL);
        WorkArea.discard(job.storage(), directory);
    }

    private List<MultipoleTask.Result> runWave(int wave, List<MultipoleTask> tasks) throws IOException {
        // The highest multipole is the most expensive and starts first, while the rows are kept by rising l.
        List<MultipoleWork> work = new ArrayList<>();
        for (int i = tasks.size() - 1; i >= 0; i--) {
            work.add(new MultipoleWork(
                    point,
                    tasks.get(i),
                    directory + "/" + wave + "-" + tasks.get(i).l()));
        }
        List<MultipoleWork.TaskEnd> outcomes = cluster.run(job, work, POOL);
        List<MultipoleTask.Result> results = new ArrayList<>();
        for (int i = outcomes.size() - 1; i >= 0; i--) {
            if (outcomes.get(i) instanceof MultipoleWork.Done done) {
                pieces.add(done.rows());
                results.add(done.result());
            } else if (outcomes.get(i) instanceof MultipoleWork.Failed failed && failures.isEmpty()) {
                failures.add(failed.message());
            }
        }
        return results;
    }

    private record Started(@Nullable PointRun run, List<String> failures) implements Serializable {}

    /** Prepares the point on an executor: for thousands of points, that would be too much for the driver. */
    private record Start(PointRequest point) implements Cluster.Task<Job, Started> {
        @Override
        public Started run(Job job) {
            long start = System.nanoTime();
            List<String> failures = new ArrayList<>();
            PointRun run = Job.guarded(() -> PointRun.start(point.orbit().orbit(), point.settings()), failures::add);
            job.counters().kernelRan(System.nanoTime() - start);
            return new Started(run, failures);
        }
    }

    /** Joins the pieces into a part like that of a whole point. */
    private record Assembly(
            PointRequest request,
            List<Part> pieces,
            @Nullable PointResult result,
            String failure) implements Cluster.Task<Job, Part> {
        @Override
        public Part run(Job job) throws IOException {
            try (PartWriter part = job.newPart(WorkArea.POINTS)) {
                PointWriter point = request.writer(part);
                if (result == null) {
                    point.failure(failure);
                } else {
                    point.result(result);
                    for (Table table : job.tables()) {
                        copy(job, table, part);
                    }
                }
                job.counters().pointsDone(1, request.forecast());
                job.counters().splitPoints().add(1);
                return WorkArea.commit(job.storage(), part, Map.of());
            }
        }

        private void copy(Job job, Table table, PartWriter part) throws IOException {
            var files = pieces.stream()
                    .map(piece -> piece.file(table))
                    .filter(file -> file.rows() > 0)
                    .toList();
            try (RowCursor rows = new RowCursor(job.storage(), files, table.columns())) {
                while (rows.hasNext()) {
                    part.write(table, rows.next());
                }
            }
        }
    }
}
