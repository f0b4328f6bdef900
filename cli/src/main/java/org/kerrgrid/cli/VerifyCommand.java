package org.kerrgrid.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.VerifySummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = "Check the checksums, schemas and physical identities of a grid. Exits 3 if any fails.",
        footer = "  kerrgrid verify grids/quickstart")
final class VerifyCommand implements Callable<Integer> {
    @Mixin
    SnapshotOptions grid;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description =
                    "Check on Spark: local[N] for N cores, or spark://HOST:PORT (default: in one thread, without Spark).")
    @Nullable
    String master;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        VerifySummary summary = master == null
                ? VerifySummary.inProcess(grid.directory, grid.number)
                : VerifySummary.onSpark(grid.directory, grid.number, master, output::note);
        summary.explain(grid.number == null, output::note);
        output.print(summary.asMap());
        return summary.problems().isEmpty() ? Exit.DONE : Exit.INCOMPLETE;
    }
}
