package org.kerrgrid.pipeline.internal.spark;

import java.io.IOException;
import java.util.function.Consumer;

/** How long to wait while the cluster offers no executor, and what to say meanwhile. Spark would wait for ever. */
final class ExecutorWait {
    static final String LIMIT_KEY = "spark.kerrgrid.executorWaitSeconds";

    private static final double FIRST_NOTE_SECONDS = 15;

    /** Executors take a while to start, so even a run that is out of time waits this long for them. */
    private static final double MIN_WAIT_SECONDS = 30;

    private static final String ADVICE = "check that workers are running, and that one has the cores and memory of"
            + " spark.executor.cores and spark.executor.memory to spare";

    private final String master;
    private final double limitSeconds;
    private final Deadline deadline;
    private final Consumer<String> notes;
    private double since = Double.NaN;
    private double nextNote;

    ExecutorWait(String master, double limitSeconds, Deadline deadline, Consumer<String> notes) {
        this.master = master;
        this.limitSeconds = limitSeconds;
        this.deadline = deadline;
        this.notes = notes;
    }

    /** Takes note of the cluster's state at a time in seconds, and throws once there is no point in waiting on. */
    synchronized void observe(boolean hasExecutors, double now) throws IOException {
        if (hasExecutors) {
            since = Double.NaN;
            return;
        } else if (Double.isNaN(since)) {
            since = now;
            nextNote = FIRST_NOTE_SECONDS;
        }
        double waited = now - since;
        String problem = master + " has given no executor for " + Math.round(waited) + " s";
        if (waited >= limitSeconds) {
            throw new IOException(problem + "; " + ADVICE + ", or raise " + LIMIT_KEY);
        } else if (waited >= MIN_WAIT_SECONDS && deadline.passed()) {
            throw new IOException(problem + ", and time is up; " + ADVICE);
        } else if (waited >= nextNote) {
            nextNote = 2 * waited;
            notes.accept(problem + "; still waiting");
        }
    }
}
