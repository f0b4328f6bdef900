package org.kerrgrid.pipeline;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import org.kerrgrid.pipeline.internal.submit.Submission;

/**
 * The main class under spark-submit: {@code kerrgrid build --json}, or {@code verify} or {@code prune}, on the Spark
 * that it was submitted to.
 */
public final class Submit implements Callable<Integer> {
    private final Submission submission = new Submission(
            System.getProperties(),
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    private final String[] args;

    private Submit(String[] args) {
        this.args = args;
    }

    /** Exits with the command's status. In cluster mode it returns or throws, since YARN takes any exit for a failure. */
    public static void main(String[] args) {
        Submit submit = new Submit(args);
        int status = submit.call();
        if (!submit.submission.inCluster()) {
            System.exit(status);
        } else if (Submission.isFailure(status)) {
            throw new IllegalStateException("kerrgrid ended with status " + status + "; the reason is above");
        }
    }

    @Override
    public Integer call() {
        return submission.run(args);
    }
}
