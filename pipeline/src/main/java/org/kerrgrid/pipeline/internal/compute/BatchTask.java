package org.kerrgrid.pipeline.internal.compute;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.pipeline.internal.results.WorkArea;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.PartWriter;
import org.kerrgrid.schemas.store.internal.PointWriter;
import org.kerrgrid.schemas.table.internal.Recipe;

/**
 * Computes whole points into the work area, and returns how many it did before the deadline.
 *
 * @param orbits in the order of the tables
 * @param forecast the seconds that they should take together
 */
record BatchTask(List<OrbitKey> orbits, double forecast) implements Cluster.Task<Job, Integer> {
    @Override
    public Integer run(Job job) throws IOException {
        Recipe recipe = Recipe.of(job.settings());
        int done = 0;
        while (goesOn(job, done)) {
            // The forecast may be wrong, so the clock decides when to make the work durable.
            Deadline durable = Deadline.inSeconds(job.tuning().durableSeconds());
            try (PartWriter part = job.newPart(WorkArea.POINTS)) {
                do {
                    TaskContext.get().killTaskIfInterrupted();
                    compute(job, orbits.get(done++).orbit(), part, recipe);
                } while (goesOn(job, done) && !durable.passed());
                WorkArea.commit(job.storage(), part, Map.of());
            }
        }
        job.counters().pointsDone(done, forecast * done / orbits.size());
        return done;
    }

    private boolean goesOn(Job job, int done) {
        return done < orbits.size() && !job.deadline().passed();
    }

    private static void compute(Job job, Orbit orbit, PartWriter part, Recipe recipe) {
        PointWriter point = new PointWriter(part, orbit, recipe);
        PointResult result =
                job.timed(point, () -> job.tuning().solver().solve(orbit, job.settings(), point), point::failure);
        if (result != null) {
            point.result(result);
        }
    }
}
