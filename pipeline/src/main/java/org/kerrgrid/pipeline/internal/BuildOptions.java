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
        if (maxMinutes != null && !(maxMinutes > 0)) {
            throw new BadInputException("--max-minutes " + maxMinutes + " leaves no time; give a positive number");
        }
        Deadline deadline = maxMinutes == null ? Deadline.NEVER : Deadline.inSeconds(60 * maxMinutes);
        GridDefinition grid = target.grid();
        try (ProgressBar progress = new ProgressBar(err, interactive);
                Cluster cluster = new Cluster(master)) {
            return new Build(grid, target.address(), cluster, Tuning.of(cluster), progress).run(deadline);
        }
    }
}
