package org.kerrgrid.cli;

import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.SolveListener;
import org.kerrgrid.pipeline.internal.spark.ProgressBar;

/** Shows a progress bar for each direct solve, and counts the orbits. */
final class SolveBar implements SolveListener {
    private final Output output;
    private @Nullable ProgressBar bar;
    private int finished;

    SolveBar(Output output) {
        this.output = output;
    }

    @Override
    public void solved(int count, int expected) {
        if (bar == null) {
            bar = new ProgressBar(output.err(), Terminal.isInteractive());
            bar.begin(expected);
        }
        bar.expect(expected);
        bar.update(count, (double) count / expected);
        if (count == expected) {
            bar.close();
            bar = null;
            finished += count;
        }
    }

    /** The orbits of the solves that have finished since the last call. */
    int takeCount() {
        int count = finished;
        finished = 0;
        return count;
    }
}
