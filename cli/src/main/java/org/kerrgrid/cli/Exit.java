package org.kerrgrid.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Collection;
import org.kerrgrid.BadInputException;
import org.kerrgrid.KernelException;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.store.internal.Failures;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The exit statuses, and what a user is told about each kind of failure. */
final class Exit {
    static final int DONE = 0;
    static final int ERROR = 1;
    static final int BAD_INPUT = 2;

    /** Finished, but some result missed its tolerance or failed. */
    static final int INCOMPLETE = 3;

    private Exit() {}

    /** Reports a failure and returns its status. Only a defect of kerrgrid itself shows a stack trace. */
    static int after(Throwable failure, PrintWriter err) {
        if (Failures.processIsEnding()) {
            return ERROR;
        } else if (failure instanceof BadInputException || failure instanceof InvalidPathException) {
            err.println("kerrgrid: " + failure.getMessage());
            return BAD_INPUT;
        } else if (failure instanceof KernelException) {
            err.println("kerrgrid: the computation failed: " + failure.getMessage());
            return INCOMPLETE;
        } else if (failure instanceof Terminal.ClosedPipe) {
            return ERROR;
        } else if (failure instanceof UncheckedIOException || failure instanceof IOException) {
            err.println("kerrgrid: " + Failures.describe(failure));
        } else if (failure instanceof OutOfMemoryError) {
            err.println("kerrgrid: out of memory; allow more with, say, KERRGRID_JAVA_OPTS=-Xmx8g");
        } else if (failure instanceof NoClassDefFoundError
                && String.valueOf(failure.getMessage()).startsWith("org/apache/spark/")) {
            err.println("kerrgrid: this jar has no Spark; run this command with scripts/kerrgrid");
        } else {
            err.println("kerrgrid: internal error; please report it with the command and this trace");
            failure.printStackTrace(err);
        }
        return ERROR;
    }

    /** Reports a command line that could not be parsed. */
    static int afterMisuse(ParameterException misuse) {
        CommandLine command = misuse.getCommandLine();
        String message = misuse.getMessage();
        if (misuse instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0).replaceFirst("(?s)=.*", "");
            if (word.startsWith("-")) {
                Collection<String> options =
                        command.getCommandSpec().optionsMap().keySet();
                message = "unknown option " + word + "; did you mean " + Names.nearest(word, options) + "?";
            } else if (!command.getSubcommands().isEmpty()) {
                message =
                        Names.unknown("command", word, command.getSubcommands().keySet());
            }
        }
        command.getErr().println("kerrgrid: " + message);
        command.getErr().println("See: " + command.getCommandSpec().qualifiedName() + " --help");
        return BAD_INPUT;
    }
}
