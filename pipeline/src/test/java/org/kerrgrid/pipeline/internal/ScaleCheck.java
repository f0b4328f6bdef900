package org.kerrgrid.pipeline.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.kerrgrid.pipeline.internal.compute.Tuning;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.pipeline.internal.spark.ProgressBar;
import org.kerrgrid.schemas.grid.GridDefinition;

/**
 * Builds the domain of a grid file from l = 2 data to ever tighter goals, and prints how the work besides the kernels grows with
 * the points. scripts/checks/patches runs it.
 */
public final class ScaleCheck {
    private ScaleCheck() {}

    /** The arguments are the grid file, the directory, the first phase and the number of points to pass. */
    public static void main(String[] arguments) throws IOException {
        String file = Files.readString(Path.of(arguments[0])).replaceFirst("products = .*", "products = [\"fluxes\"]");
        Tuning tuning = new Tuning(30, Double.POSITIVE_INFINITY, 5, new QuadrupoleSolver());
        double fitting = 0;
        PrintWriter log = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        try (ProgressBar progress = new ProgressBar(log, false);
                Cluster cluster = new Cluster("local[*]")) {
            int points = 0;
            for (double phase = Double.parseDouble(arguments[2]); points < Integer.parseInt(arguments[3]); phase /= 3) {
                GridDefinition grid = GridDefinition.parse(file.replaceFirst("\nphase = .*", "\nphase = " + phase));
                BuildSummary summary = new Build(grid, arguments[1], cluster, tuning, progress).run(Deadline.NEVER);
                points = summary.points();
                fitting += summary.taskSeconds() - summary.kernelSeconds();
                System.gc();
                System.out.printf(
                        "phase %.2g: %d points; %.0f core-seconds besides the kernels so far, %.1f ms a point; busy %s; heap %d MB%n",
                        phase,
                        points,
                        fitting,
                        1000 * fitting / points,
                        summary.asMap().get("busy"),
                        (Runtime.getRuntime().totalMemory()
                                        - Runtime.getRuntime().freeMemory())
                                >> 20);
            }
        }
    }
}
