package org.kerrgrid.pipeline.internal.compute;

import java.io.Serializable;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.schemas.store.internal.Solver;

/**
 * How work is cut up. None of it changes a result.
 *
 * @param durableSeconds the work that a task may hold before making it durable; also the largest batch
 * @param splitSeconds a point forecast to take longer is always split by multipole
 * @param partSeconds the least computing time that is worth files of its own in a snapshot
 */
public record Tuning(double durableSeconds, double splitSeconds, double partSeconds, Solver solver)
        implements Serializable {
    public static Tuning of(Cluster cluster) {
        return new Tuning(30, cluster.number("spark.kerrgrid.splitSeconds", 60), 5, Solver.KERNELS);
    }
}
