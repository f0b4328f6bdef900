package org.kerrgrid.evolver;

import static org.kerrgrid.evolver.EvolverBenchmark.median;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/** Times the evolver's own geodesic and separatrix against the kernels', for docs/architecture.md. */
final class ShortcutBenchmark {
    private static final int CALLS = 50;

    private ShortcutBenchmark() {}

    static void run(Orbit orbit) {
        Elements at = Elements.of(orbit);
        compare(
                "geodesic, the evolver's with derivatives and the kernels' without",
                repeated(() -> new DualGeodesic(Potential.of(at), at.sense())
                        .frequencies()
                        .r()
                        .value()),
                repeated(() -> Geodesic.of(orbit).frequencies().r()));
        compare(
                "separatrix, by the secant from the orbit and by the kernels' bracket",
                repeated(() -> Potential.separatrix(at)),
                repeated(() -> Separatrix.at(orbit.a(), orbit.e(), orbit.x())));
    }

    private static DoubleSupplier repeated(DoubleSupplier call) {
        return () -> DoubleStream.generate(call).limit(CALLS).sum();
    }

    private static void compare(String name, DoubleSupplier ours, DoubleSupplier other) {
        System.out.printf(
                "%s: values differ by %.0e, and the second takes %.2f times as long%n",
                name, Math.abs(ours.getAsDouble() / other.getAsDouble() - 1), median(other) / median(ours));
    }
}
