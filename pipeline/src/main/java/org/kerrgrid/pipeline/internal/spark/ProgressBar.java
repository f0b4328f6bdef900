package org.kerrgrid.pipeline.internal.spark;

import java.io.PrintWriter;
import java.util.Locale;

/** A progress bar with the time remaining: one redrawn line on a terminal, and a line now and then in a log. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;
    private static final double REDRAW_SECONDS = 0.25;
    private static final double MIN_LOG_SECONDS = 10;

    /** In a log, lines are this share of the elapsed time apart, so a night fills a page or two. */
    private static final double LOG_SPACING = 0.1;

    private final PrintWriter out;
    private final boolean interactive;
    private long start;
    private long total;
    private long done;
    private double share;
    private double shareSeconds;
    private double drawnSeconds;
    private boolean active;

    public ProgressBar(PrintWriter out, boolean interactive) {
        this.out = out;
        this.interactive = interactive;
    }

    public void begin(long points) {
        start = System.nanoTime();
        total = points;
        done = 0;
        share = 0;
        active = true;
        draw();
    }

    /** Corrects the number of points, where that is only a guess. */
    public void expect(long points) {
        total = points;
        share = done == total ? 1 : share;
    }

    /** Reports the points done, and their share of the forecast work. */
    public void update(long points, double workShare) {
        double now = elapsed();
        if (points > done) {
            done = points;
            share = Math.min(1, workShare);
            shareSeconds = now;
        }
        if (now - drawnSeconds >= (interactive ? REDRAW_SECONDS : Math.max(MIN_LOG_SECONDS, LOG_SPACING * now))) {
            draw();
        }
    }

    public void end() {
        if (active) {
            active = false;
            draw();
            if (interactive) {
                out.println();
            }
        }
    }

    public void note(String text) {
        out.println("kerrgrid: " + text);
    }

    @Override
    public void close() {
        end();
        out.flush();
    }

    private void draw() {
        drawnSeconds = elapsed();
        int filled = (int) Math.round(WIDTH * share);
        String line = String.format(
                Locale.ROOT,
                "[%s%s] %3.0f%%  %d/%d points  %s",
                "#".repeat(filled),
                ".".repeat(WIDTH - filled),
                100 * share,
                done,
                total,
                clock(drawnSeconds));
        if (active && share > 0) {
            line += ", " + clock(Math.max(0, shareSeconds / share - drawnSeconds)) + " remaining";
        }
        out.print(interactive ? "\r" + line + "\033[K" : line + "\n");
        out.flush();
    }

    private double elapsed() {
        return 1e-9 * (System.nanoTime() - start);
    }

    private static String clock(double seconds) {
        long whole = Math.round(seconds);
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
