package org.kerrgrid.evolver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;

/** Times inspirals on a four-dimensional grid; see scripts/benchmark-evolver. */
public final class EvolverBenchmark {
    private static final double SECONDS_EACH = 4;

    private EvolverBenchmark() {}

    /** The arguments are the grid's directory and a, p, e and x. */
    public static void main(String[] args) {
        Snapshot snapshot = StoredGrid.open(Path.of(args[0])).latest();
        double[] elements =
                Arrays.stream(args).skip(1).mapToDouble(Double::parseDouble).toArray();
        Orbit start = new Orbit(elements[0], elements[1], elements[2], elements[3]);
        Evolver adiabatic = Evolver.of(InterpolatedGrid.read(snapshot), new Binary(1e6, 10));
        Evolver conservative = adiabatic.withModel(Model.CONSERVATIVE);
        timeInspiral("0pa", adiabatic, start);
        timeInspiral("conservative, fc", conservative, start);
        timeInspiral("conservative, ff", conservative.withGauge(Gauge.FIXED_FREQUENCIES), start);
        System.out.printf(
                "inspiral, 0pa, with its phase error: %.2f ms%n",
                1e3 * median(() -> adiabatic.evolve(start).phaseError()));
        ShortcutBenchmark.run(start);
    }

    private static void timeInspiral(String name, Evolver evolver, Orbit start) {
        Inspiral inspiral = evolver.evolve(start);
        System.out.printf(
                "inspiral, %s: %.2f ms for %.1e rad, to %s%n",
                name,
                1e3 * median(() -> evolver.evolve(start).end().phases().phi()),
                inspiral.end().phases().phi(),
                inspiral.stopReason().label());
    }

    /** The median time in seconds of the later half of the runs that fit in a few seconds. */
    static double median(DoubleSupplier work) {
        List<Double> times = new ArrayList<>();
        for (double total = 0; total < SECONDS_EACH || times.size() < 6; total += times.get(times.size() - 1)) {
            long begin = System.nanoTime();
            if (!Double.isFinite(work.getAsDouble())) {
                throw new IllegalStateException("the result is not finite");
            }
            times.add((System.nanoTime() - begin) * 1e-9);
        }
        return times.stream().skip(times.size() / 2).sorted().toList().get(times.size() / 4);
    }
}
