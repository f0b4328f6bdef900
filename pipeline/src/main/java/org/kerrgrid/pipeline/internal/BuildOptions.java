package org.kerrgrid.pipeline.internal;

import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.pipeline.internal.compute.Tuning;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.pipeline.internal.spark.ProgressBar;
import org.kerrgrid.schemas.grid.GridDefinition;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The arguments that {@code kerrgrid build} and spark-submit share. This class loads without Spark. */
public final class BuildOptions {
    @Mixin
    GridOptions target;

    @Option(
            names = "--max-minutes",
            paramLabel = "M",
            description = "Start no new work after this time; the next build goes on from there.")
    @Nullable
    Double maxMinutes;

    /**
     * Builds or refreshes the grid.
     *
     * @param master Spark's master; null for the one that spark-submit gave
     * @param interactive whether the progress bar may redraw its line
     */
    public BuildSummary build(@Nullable String master, PrintWriter err, boolean interactive) throws IOException {
        Deadline deadline = deadline();
        return build(target.grid(), target.address(), master, deadline, err, interactive);
    }

    public GridOptions target() {
        return target;
    }

    /** The end of the time allowed, counted from now. */
    public Deadline deadline() {
        if (maxMinutes != null && !(maxMinutes > 0)) {
            throw new BadInputException("--max-minutes " + maxMinutes + " leaves no time; give a positive number");
        }
        return maxMinutes == null ? Deadline.NEVER : Deadline.inSeconds(60 * maxMinutes);
    }

    /** Builds a grid that has already been read, which may have happened on another machine. */
    public static BuildSummary build(
            GridDefinition grid,
            String address,
            @Nullable String master,
            Deadline deadline,
            PrintWriter err,
            boolean interactive)
            throws IOException {
        try (ProgressBar progress = new ProgressBar(err, interactive);
                Cluster cluster = new Cluster(master, deadline, progress::note)) {
            return new Build(grid, address, cluster, Tuning.of(cluster), progress).run(deadline);
        }
    }
}
