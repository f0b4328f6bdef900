package org.kerrgrid.benchmark;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

/**
 * Times some points beside another build of the kernels, in turn, by the processor time of one thread. It fails if the two
 * differ by more than their errors. Arguments: the class path of the other build, and optionally the numbers of some rows.
 */
public final class SpeedTable {
    private static final Orbit MILD = new Orbit(0.9, 6, 0.3, 0.5);
    private static final List<Orbit> HARD = List.of(
            new Orbit(0.998, 2.4, 0.3, 0.85),
            new Orbit(0.98, 9, 0.8, 0.6),
            new Orbit(0.98, 10, 0.9, 0.6),
            new Orbit(0.98, 11, 0.95, 0.6));

    private static final List<Row> ROWS = rows();
    private static final int WARM_UP = 9;

    /** A row is repeated until it has taken this many seconds, and the fastest run of each build counts. */
    private static final double SECONDS = 3;

    private SpeedTable() {}

    private record Row(Orbit orbit, List<Product> products, double tolerance) {}

    private static List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (List<Product> products : List.of(List.of(Product.FLUXES), List.of(Product.FLUXES, Product.AMPLITUDES))) {
            rows.add(new Row(MILD, products, 1e-8));
            List<Product> more = new ArrayList<>(products);
            more.add(Product.REDSHIFT);
            rows.add(new Row(MILD, more, 1e-8));
            HARD.forEach(orbit -> rows.add(new Row(orbit, products, 1e-7)));
        }
        return rows;
    }

    /** Solves a row with the kernels of its class loader: seconds, modes, energy flux and its error, ⟨z₁⟩ and its error. */
    public static final class Runner implements IntFunction<double[]> {
        @Override
        public double[] apply(int index) {
            Row row = ROWS.get(index);
            Settings settings =
                    Settings.of(row.products).withFluxTolerance(row.tolerance).withRedshiftTolerance(1e-6);
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            PointResult result = PointSolver.solve(row.orbit, settings, ModeSink.NONE, 1);
            double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
            Fluxes fluxes = result.fluxes();
            double energy = fluxes.infinity().energy() + fluxes.horizon().energy();
            boolean redshift = result.redshift() != null;
            return new double[] {
                seconds,
                (double) result.modes(),
                energy,
                energy * fluxes.error(),
                redshift ? result.redshift().value() : 0,
                redshift ? result.redshift().error() : 0
            };
        }
    }

    @SuppressWarnings("unchecked")
    private static IntFunction<double[]> other(String classPath) throws IOException, ReflectiveOperationException {
        List<URL> urls = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        urls.add(SpeedTable.class.getProtectionDomain().getCodeSource().getLocation());
        ClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        return (IntFunction<double[]>)
                loader.loadClass(Runner.class.getName()).getConstructor().newInstance();
    }

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        List<IntFunction<double[]>> builds = List.of(other(args[0]), new Runner());
        for (int i = 0; i < WARM_UP; i++) {
            for (IntFunction<double[]> build : builds) {
                var unused = build.apply(i % 3 == 2 ? 1 : 0);
            }
        }
        System.out.println("| row | orbit | products | modes before | now | seconds before | now | times as fast |");
        System.out.println("|---|---|---|---|---|---|---|---|");
        boolean agree = true;
        for (int i = 0; i < (args.length > 1 ? args.length - 1 : ROWS.size()); i++) {
            agree &= compare(args.length > 1 ? Integer.parseInt(args[i + 1]) : i, builds);
        }
        System.exit(agree ? 0 : 1);
    }

    private static boolean compare(int index, List<IntFunction<double[]>> builds) {
        double[][] best = new double[2][];
        for (double spent = 0; spent < SECONDS; ) {
            for (int i = 0; i < best.length; i++) {
                double[] run = builds.get(i).apply(index);
                spent += run[0];
                best[i] = best[i] == null || run[0] < best[i][0] ? run : best[i];
            }
        }
        double[] before = best[0];
        double[] now = best[1];
        boolean agree = Math.abs(now[2] - before[2]) <= now[3] + before[3]
                && Math.abs(now[4] - before[4]) <= now[5] + before[5];
        Row row = ROWS.get(index);
        System.out.printf(
                Locale.ROOT,
                "| %d | %s, %s, %s, %s | %s | %.0f | %.0f | %.3f | %.3f | %.1f |%s%n",
                index,
                row.orbit.a(),
                row.orbit.p(),
                row.orbit.e(),
                row.orbit.x(),
                String.join(", ", row.products.stream().map(Product::label).toList()),
                before[1],
                now[1],
                before[0],
                now[0],
                before[0] / now[0],
                agree ? "" : " differ by more than their errors");
        return agree;
    }
}
