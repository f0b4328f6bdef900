package org.kerrgrid.pipeline.internal.submit;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.output.TeeWriter;
import org.kerrgrid.BadInputException;
import org.kerrgrid.pipeline.internal.submit.SubmittedCommand.Answer;
import org.kerrgrid.pipeline.internal.submit.SubmittedCommand.Inputs;
import org.kerrgrid.schemas.store.internal.Failures;
import org.kerrgrid.schemas.store.internal.Storage;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** One run of the jar: its arguments, the step of a {@link Handover} that it is, if any, and the way it ends. */
@Command(
        name = "kerrgrid-spark.jar",
        description = "Run a command on the Spark that this jar was submitted to, and print a summary in JSON.",
        subcommands = {
            SubmittedCommand.SubmittedBuild.class,
            SubmittedCommand.SubmittedVerify.class,
            SubmittedCommand.SubmittedPrune.class
        })
public final class Submission {
    /** Set by scripts/submit to leave, take or collect; the last two also get the handover's address. */
    static final String STEP = "spark.kerrgrid.handover.step";

    static final String ADDRESS = "spark.kerrgrid.handover.address";

    @Option(names = "--help", usageHelp = true, scope = ScopeType.INHERIT, description = "Show this help.")
    boolean help;

    private final Map<?, ?> settings;
    private final PrintWriter out;
    private final PrintWriter err;

    private interface Attempted {
        Answer run() throws IOException;
    }

    /** @param settings those of Spark, which spark-submit passes as system properties */
    public Submission(Map<?, ?> settings, PrintWriter out, PrintWriter err) {
        this.settings = settings;
        this.out = out;
        this.err = err;
    }

    /** Whether this is a driver that the cluster has started. On Kubernetes, such a driver is told that it is a client. */
    public boolean inCluster() {
        return "cluster".equals(settings.get("spark.submit.deployMode"))
                || "true".equals(settings.get("spark.kubernetes.submitInDriver"));
    }

    /** Whether a status is that of a command that did not reach its end, and that a cluster should call failed. */
    public static boolean isFailure(int status) {
        return status == Answer.ERROR || status == Answer.BAD_INPUT;
    }

    /** Runs the command and returns the status that {@code kerrgrid} would exit with. */
    public int run(String... args) {
        CommandLine line =
                new CommandLine(this).setExpandAtFiles(false).setOut(out).setErr(err);
        List<String> words = new ArrayList<>(List.of(args));
        if (words.isEmpty()
                || !(line.getSubcommands().containsKey(args[0]) || args[0].equals("--help"))
                || Files.isRegularFile(Path.of(args[0]))) {
            words.add(0, "build");
        }
        Answer answer = guarded(err, () -> {
            ParseResult parsed = line.parseArgs(words.toArray(String[]::new));
            return CommandLine.printHelpIfRequested(parsed)
                    ? new Answer(Answer.DONE, "")
                    : runStep(
                            (SubmittedCommand) parsed.subcommand().commandSpec().userObject());
        });
        if (!answer.json().isEmpty()) {
            out.println(answer.json());
        }
        out.flush();
        return answer.status();
    }

    private Answer runStep(SubmittedCommand command) throws IOException {
        return switch (String.valueOf(settings.get(STEP))) {
            case "leave" -> {
                out.println(ADDRESS + "=" + Handover.leave(command.read()));
                yield new Answer(Answer.DONE, "");
            }
            case "take" -> take(command, Handover.at(String.valueOf(settings.get(ADDRESS))));
            case "collect" -> Handover.at(String.valueOf(settings.get(ADDRESS))).collect(err);
            default -> command.run(inCluster() ? readInCluster(command) : command.read(), err);
        };
    }

    private Answer take(SubmittedCommand command, Handover handover) throws IOException {
        Inputs inputs = handover.request();
        StringWriter log = new StringWriter();
        PrintWriter both = new PrintWriter(new TeeWriter(log, err), true);
        Answer answer = guarded(both, () -> command.run(inputs, both));
        handover.reply(answer, log.toString());
        return answer;
    }

    /** Without a handover, the one sign that a plain path is the user's, and not this machine's own, is that it exists. */
    private static Inputs readInCluster(SubmittedCommand command) {
        String remedy =
                "; in cluster mode use scripts/submit, or give paths that are absolute and exist on every machine";
        Inputs inputs;
        try {
            inputs = command.read();
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + remedy, e);
        }
        String address = inputs.address();
        String resolved = Storage.at(address).address("");
        boolean relative =
                !address.startsWith("/") && !Storage.SCHEME.matcher(address).matches();
        if (relative || (resolved.startsWith("/") && !Files.isDirectory(Path.of(resolved)))) {
            throw new BadInputException(address + " would be a directory on the driver's own machine" + remedy);
        }
        return inputs;
    }

    private static Answer guarded(PrintWriter err, Attempted command) {
        try {
            return command.run();
        } catch (BadInputException | ParameterException e) {
            err.println("kerrgrid: " + e.getMessage());
            return new Answer(Answer.BAD_INPUT, "");
        } catch (IOException | UncheckedIOException e) {
            err.println("kerrgrid: " + (Failures.processIsEnding() ? "interrupted" : Failures.describe(e)));
        } catch (OutOfMemoryError e) {
            err.println("kerrgrid: the driver ran out of memory; raise spark.driver.memory");
        } catch (RuntimeException e) {
            if (!Failures.processIsEnding()) {
                throw e;
            }
            err.println("kerrgrid: interrupted");
        }
        return new Answer(Answer.ERROR, "");
    }
}
