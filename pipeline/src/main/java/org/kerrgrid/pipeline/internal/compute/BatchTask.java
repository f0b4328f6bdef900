package org.kerrgrid.pipeline.internal.compute;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.kerrgrid.pipeline.internal.results.WorkArea;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.schemas.store.internal.PartWriter;
import org.kerrgrid.schemas.store.internal.PointWriter;

/**
 * Computes whole points into the work area, and returns how many it did before the deadline.
 *
 * @param points in the order of the tables
 */
record BatchTask(List<PointRequest> points) implements Cluster.Task<Job, Integer> {
    @Override
    public Integer run(Job job) throws IOException {
        int done = 0;
        while (goesOn(job, done)) {
            // The forecast may be wrong, so the clock decides when to make the work durable.
            Deadline durable = Deadline.inSeconds(job.tuning().durableSeconds());
            try (PartWriter part = job.newPart(WorkArea.POINTS)) {
                do {
                    TaskContext.get().killTaskIfInterrupted();
                    compute(job, points.get(done++), part);
                } while (goesOn(job, done) && !durable.passed());
                WorkArea.commit(job.storage(), part, Map.of());
            }
        }
        job.counters()
                .pointsDone(
                        done,
                        points.stream()
                                .limit(done)
                                .mapToDouble(PointRequest::forecast)
                                .sum());
        return done;
    }

    private boolean goesOn(Job job, int done) {
        return done < points.size() && !job.deadline().passed();
    }

    private static void compute(Job job, PointRequest request, PartWriter part) {
        PointWriter point = request.writer(part);
        PointResult result = job.timed(
                point,
                () -> job.tuning().solver().solve(request.orbit().orbit(), request.settings(), point),
                point::failure);
        if (result != null) {
            point.result(result);
        }
    }
}
