package org.kerrgrid.pipeline.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

/** How much longer the kernels take here than on the machine to which their forecasts are fitted. */
final class Pace {
    private static final Orbit ORBIT = new Orbit(0.7, 9, 0.2, 0.7);
    private static final Settings SETTINGS =
            Settings.of(List.of(Product.FLUXES, Product.REDSHIFT, Product.ACTION_SHIFT));

    /** The runs that the JIT needs, and the time of the quickest on that machine. */
    private static final int RUNS = 10;

    private static final double REFERENCE_SECONDS = 0.19;

    /** Measured once, which takes a few seconds. It is 1 without the Vector API, which executors have. */
    static final double FACTOR = Kernel.vectorised() ? quickest() / REFERENCE_SECONDS : 1;

    private Pace() {}

    private static double quickest() {
        return DoubleStream.generate(() ->
                        PointSolver.solve(ORBIT, SETTINGS, ModeSink.NONE, 1).seconds())
                .limit(RUNS)
                .min()
                .orElseThrow();
    }
}
