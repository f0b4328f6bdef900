package org.kerrgrid.pipeline.internal.submit;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.BuildOptions;
import org.kerrgrid.pipeline.internal.BuildSummary;
import org.kerrgrid.pipeline.internal.PruneOptions;
import org.kerrgrid.pipeline.internal.VerifySummary;
import org.kerrgrid.schemas.grid.GridDefinition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command of the jar, with its arguments as picocli has parsed them. */
interface SubmittedCommand {
    /**
     * What a command needs of the machine where it was typed.
     *
     * @param address of the grid's directory
     * @param grid the {@link GridDefinition#text()} of the grid file; empty if the command reads none
     */
    record Inputs(String address, String grid) {}

    /**
     * What a command tells its user.
     *
     * @param status as {@code kerrgrid} would exit with
     * @param json one line; empty if the command failed
     */
    record Answer(int status, String json) {
        static final int DONE = 0;
        static final int ERROR = 1;
        static final int BAD_INPUT = 2;
        static final int INCOMPLETE = 3;

        static Answer of(boolean complete, Map<String, ?> result) throws IOException {
            return new Answer(
                    complete ? DONE : INCOMPLETE,
                    JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES).asString(result));
        }
    }

    Inputs read();

    Answer run(Inputs inputs, PrintWriter err) throws IOException;

    private static Consumer<String> notes(PrintWriter err) {
        return note -> err.println("kerrgrid: " + note);
    }

    @Command(name = "build", description = "Build or refresh a grid. The word build may be left out.")
    final class SubmittedBuild implements SubmittedCommand {
        @Mixin
        BuildOptions options;

        @Override
        public Inputs read() {
            var unused = options.deadline();
            return new Inputs(
                    options.target().address(), options.target().grid().text());
        }

        @Override
        public Answer run(Inputs inputs, PrintWriter err) throws IOException {
            BuildSummary summary = BuildOptions.build(
                    GridDefinition.parse(inputs.grid), inputs.address, null, options.deadline(), err, false);
            return Answer.of(summary.allOk(), summary.asMap());
        }
    }

    @Command(name = "verify", description = "Check a grid on the executors.")
    final class SubmittedVerify implements SubmittedCommand {
        @Parameters(paramLabel = "DIR", description = "The directory that `build` wrote.")
        String directory;

        @Option(names = "--snapshot", paramLabel = "N", description = "An earlier snapshot (default: the newest).")
        @Nullable
        Integer number;

        @Override
        public Inputs read() {
            return new Inputs(directory, "");
        }

        @Override
        public Answer run(Inputs inputs, PrintWriter err) throws IOException {
            VerifySummary summary = VerifySummary.onSpark(inputs.address, number, null, notes(err));
            summary.explain(number == null, notes(err));
            return Answer.of(summary.problems().isEmpty(), summary.asMap());
        }
    }

    @Command(name = "prune", description = "Delete all but the newest snapshots of a grid.")
    final class SubmittedPrune implements SubmittedCommand {
        @Mixin
        PruneOptions options;

        @Override
        public Inputs read() {
            return new Inputs(options.directory(), "");
        }

        @Override
        public Answer run(Inputs inputs, PrintWriter err) throws IOException {
            return Answer.of(true, options.prune(inputs.address, notes(err)));
        }
    }
}
