package org.kerrgrid.point;

import java.io.Serializable;
import java.util.List;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.planner.PointProgress;
import org.kerrgrid.internal.source.ParticleSource;

/**
 * A point in progress, for callers that place its multipoles themselves. Run {@link #tasks()} anywhere and pass the
 * results to {@link #after} until no task is left. The result and the rows are bit for bit those of
 * {@link PointSolver}. Instances are immutable and small.
 */
public final class PointRun implements Serializable {
    private static final long serialVersionUID = 1L;

    private final PointProgress progress;

    private PointRun(PointProgress progress) {
        this.progress = progress;
    }

    /** Prepares the point, which takes a small part of its time. */
    public static PointRun start(Orbit orbit, Settings settings) {
        return new PointRun(PointProgress.start(orbit, settings, () -> new ParticleSource(orbit)));
    }

    /** The next wave of independent tasks, by rising l; empty when the point is finished. */
    public List<MultipoleTask> tasks() {
        return List.copyOf(progress.wave());
    }

    /** The run after the results of all current tasks, given in any order. */
    public PointRun after(List<MultipoleTask.Result> results) {
        return new PointRun(progress.after(results));
    }

    /** The result of a finished run. */
    public PointResult result() {
        return progress.result();
    }
}
