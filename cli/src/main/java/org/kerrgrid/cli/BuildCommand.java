package org.kerrgrid.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.kerrgrid.pipeline.internal.BuildOptions;
import org.kerrgrid.pipeline.internal.BuildSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "build",
        description = "Build or refresh a grid on Spark. Only what is new, failed, damaged or no longer good enough is"
                + " computed.",
        footer = {
            "  kerrgrid build conf/quickstart.toml",
            "  kerrgrid build conf/production.toml --master spark://head:7077 --out /data/grid --max-minutes 480"
        })
final class BuildCommand implements Callable<Integer> {
    @Mixin
    BuildOptions options;

    @Option(
            names = "--master",
            paramLabel = "URL",
            defaultValue = "local[*]",
            description = "local[N] for N cores, or spark://HOST:PORT (default: all cores of this machine).")
    String master;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        BuildSummary summary = options.build(master, output.err(), Terminal.isInteractive());
        output.print(summary.asMap());
        if (summary.snapshot() != null && summary.failed() + summary.inaccurate() > 0) {
            output.note("some points are not ok; the column `message` of the table `points` says why");
        }
        return summary.allOk() ? Exit.DONE : Exit.INCOMPLETE;
    }
}
