package org.kerrgrid.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

/** Prints how the cost of a point grows, relative to one orbit, and what a second thread gains. */
public final class CostTable {
    private static final Orbit BASE = new Orbit(0.9, 6, 0.3, 0.5);
    private static final Settings FLUXES = Settings.of(List.of(Product.FLUXES));
    private static final Settings ALL = Settings.of(List.of(Product.FLUXES, Product.REDSHIFT, Product.ACTION_SHIFT));
    private static final int REPEATS = 3;
    private static final int THREAD_SECONDS = 20;

    private CostTable() {}

    private record Timed(PointResult result, double seconds) {}

    private static Timed time(Orbit orbit, Settings settings, int threads, int repeats) {
        Timed best = null;
        for (int i = 0; i < repeats; i++) {
            long start = System.nanoTime();
            PointResult result = PointSolver.solve(orbit, settings, ModeSink.NONE, threads);
            double seconds = (System.nanoTime() - start) / 1e9;
            best = best == null || seconds < best.seconds ? new Timed(result, seconds) : best;
        }
        return best;
    }

    private static void row(String change, Timed run, Timed base) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %.2f | %.2f |%n",
                change,
                run.result.lMax(),
                run.result.modes(),
                run.seconds,
                run.seconds / base.seconds);
    }

    public static void main(String[] args) {
        time(BASE, ALL, 1, 1);
        Timed base = time(BASE, FLUXES, 1, 2 * REPEATS);
        System.out.println("| change from (0.9, 6, 0.3, 0.5), fluxes to 1e-8 | l_max | modes | seconds | ratio |");
        System.out.println("|---|---|---|---|---|");
        row("none", base, base);
        for (double e : new double[] {0, 0.1, 0.5, 0.7}) {
            row("e = " + e, time(new Orbit(0.9, 6, e, 0.5), FLUXES, 1, 1), base);
        }
        for (double x : new double[] {1, 0.9, 0.2}) {
            row("x = " + x, time(new Orbit(0.9, 6, 0.3, x), FLUXES, 1, 1), base);
        }
        for (double p : new double[] {4.5, 12, 100}) {
            row("p = " + p, time(new Orbit(0.9, p, 0.3, 0.5), FLUXES, 1, 1), base);
        }
        for (double tolerance : new double[] {1e-4, 1e-12}) {
            row("tolerance " + tolerance, time(BASE, FLUXES.withFluxTolerance(tolerance), 1, 1), base);
        }
        Timed all = time(BASE, ALL, 1, REPEATS);
        row("with redshift and action shift", all, base);
        threads("fluxes", BASE, FLUXES);
        threads("with redshift and action shift", BASE, ALL);
        threads("fluxes at e = 0.7", new Orbit(0.9, 6, 0.7, 0.5), FLUXES);
    }

    /** Two separate points at once show what the machine's second core is worth. The three are timed in turn. */
    private static void threads(String name, Orbit orbit, Settings settings) {
        double one = Double.POSITIVE_INFINITY;
        double two = one;
        double pair = one;
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(THREAD_SECONDS);
        for (int i = 0; i < REPEATS || System.nanoTime() < end; i++) {
            one = Math.min(one, time(orbit, settings, 1, 1).seconds);
            two = Math.min(two, time(orbit, settings, 2, 1).seconds);
            var other = CompletableFuture.supplyAsync(() -> time(orbit, settings, 1, 1));
            pair = Math.min(pair, (time(orbit, settings, 1, 1).seconds + other.join().seconds) / 2);
        }
        System.out.printf(
                Locale.ROOT,
                "%s: two threads are %.2f times as fast on one point, and %.2f on two points%n",
                name,
                one / two,
                2 * one / pair);
    }
}
