package org.kerrgrid.pipeline;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.pipeline.internal.BuildOptions;
import org.kerrgrid.pipeline.internal.BuildSummary;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main class under spark-submit: {@code kerrgrid build --json}, on the Spark that it was submitted to. */
@Command(name = "kerrgrid-spark.jar", description = "Build or refresh a grid, and print a summary in JSON.")
public final class Submit implements Callable<Integer> {
    @Mixin
    BuildOptions options;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private Submit() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Submit()).setExpandAtFiles(false).execute(args));
    }

    @Override
    public Integer call() {
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        try {
            BuildSummary summary = options.build(null, err, false);
            System.out.println(JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES).asString(summary.asMap()));
            return summary.allOk() ? 0 : 3;
        } catch (BadInputException | IOException e) {
            err.println("kerrgrid: " + e.getMessage());
            return e instanceof BadInputException ? 2 : 1;
        }
    }
}
