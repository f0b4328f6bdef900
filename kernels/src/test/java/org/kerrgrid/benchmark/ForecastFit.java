package org.kerrgrid.benchmark;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.kerrgrid.TestOrbits;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.planner.Forecast;
import org.kerrgrid.internal.planner.ForecastConstant;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

/**
 * Fits the constants of the forecast to seeded orbits and settings, by least squares in the logarithms of their seconds
 * and rows, and prints them. Arguments: runs, the forecast seconds above which a run is passed over, seed.
 */
public final class ForecastFit {
    private static final List<ForecastConstant> CONSTANTS = List.of(ForecastConstant.values());
    private static final List<List<Product>> PRODUCTS = List.of(
            List.of(Product.FLUXES),
            List.of(Product.FLUXES),
            List.of(Product.FLUXES, Product.AMPLITUDES),
            List.of(Product.REDSHIFT),
            List.of(Product.FLUXES, Product.REDSHIFT, Product.ACTION_SHIFT),
            List.of(Product.GREEN),
            List.of(Product.TRANSFORMATION));

    /** How strongly a constant is held to its present value, beside one run. It decides those that no run does. */
    private static final double PRIOR_WEIGHT = 0.5;

    private static final double DIFFERENCE = 0.03;
    private static final double DAMPING = 0.5;
    private static final int STEPS = 30;

    /** Shorter runs are fitted, but not counted in the summary. */
    private static final double SHORTEST = 0.05;

    private ForecastFit() {}

    private static final class Run implements ModeSink {
        final Orbit orbit;
        final Settings settings;
        final double seconds;
        double amplitudes;
        double elements;

        /** Solves the point, and takes the processor time of this thread, which other work disturbs least. */
        Run(Orbit orbit, Settings settings) {
            this.orbit = orbit;
            this.settings = settings;
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            PointSolver.solve(orbit, settings, this, 1);
            seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
        }

        @Override
        public void amplitude(Amplitude row) {
            amplitudes++;
        }

        @Override
        public void green(GreenElement row) {
            elements++;
        }

        Forecast.Workload forecast(RealVector logFactors) {
            return Forecast.of(orbit, settings, c -> c.value() * Math.exp(logFactors.getEntry(CONSTANTS.indexOf(c))));
        }
    }

    public static void main(String[] args) {
        Random random = new Random(Long.parseLong(args[2]));
        for (List<Product> products : PRODUCTS) {
            // Warms the compiler up.
            PointSolver.solve(
                    new Orbit(0.9, 9, 0.3, 0.5), Settings.of(products).withRedshiftTolerance(1e-4), ModeSink.NONE, 1);
        }
        List<Run> runs = new ArrayList<>();
        while (runs.size() < Integer.parseInt(args[0])) {
            Orbit orbit = TestOrbits.overTheDomain(random);
            Settings settings = Settings.of(PRODUCTS.get(random.nextInt(PRODUCTS.size())))
                    .withFluxTolerance(Math.pow(10, -3 - 9 * random.nextDouble()))
                    .withRedshiftTolerance(Math.pow(10, -4 - 6 * random.nextDouble()))
                    .withAmplitudeFloor(Math.pow(10, -2 - 4 * random.nextDouble()));
            if (Forecast.of(orbit, settings).seconds() <= Double.parseDouble(args[1])) {
                runs.add(new Run(orbit, settings));
            }
        }
        RealVector logFactors = new ArrayRealVector(CONSTANTS.size());
        summarise("present", runs, logFactors);
        for (int step = 0; step < STEPS; step++) {
            logFactors = logFactors.subtract(gaussNewtonStep(runs, logFactors).mapMultiply(DAMPING));
        }
        summarise("fitted", runs, logFactors);
        for (int i = 0; i < CONSTANTS.size(); i++) {
            System.out.printf(
                    Locale.ROOT,
                    "%s(%.2g)%n",
                    CONSTANTS.get(i),
                    CONSTANTS.get(i).value() * Math.exp(logFactors.getEntry(i)));
        }
    }

    private static RealVector gaussNewtonStep(List<Run> runs, RealVector at) {
        RealVector residuals = residuals(runs, at);
        RealMatrix jacobian = MatrixUtils.createRealMatrix(residuals.getDimension(), at.getDimension());
        for (int j = 0; j < at.getDimension(); j++) {
            RealVector next = at.copy();
            next.addToEntry(j, DIFFERENCE);
            jacobian.setColumnVector(
                    j, residuals(runs, next).subtract(residuals).mapDivide(DIFFERENCE));
        }
        return new QRDecomposition(jacobian).getSolver().solve(residuals);
    }

    private static RealVector residuals(List<Run> runs, RealVector logFactors) {
        double[] misses = runs.stream()
                .flatMapToDouble(run -> {
                    Forecast.Workload forecast = run.forecast(logFactors);
                    return DoubleStream.of(
                            Math.log(forecast.seconds() / run.seconds),
                            Math.log((1 + forecast.amplitudeRows()) / (1 + run.amplitudes)),
                            Math.log((1 + forecast.greenRows()) / (1 + run.elements)));
                })
                .toArray();
        return new ArrayRealVector(misses).append(logFactors.mapMultiply(PRIOR_WEIGHT));
    }

    private static void summarise(String name, List<Run> runs, RealVector logFactors) {
        double[] factors = runs.stream()
                .filter(run -> run.seconds > SHORTEST)
                .mapToDouble(run ->
                        Math.exp(Math.abs(Math.log(run.forecast(logFactors).seconds() / run.seconds))))
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%s constants: of %d runs over %s s, %.0f%% are within a factor 2 of their forecast, and all within %.1f%n",
                name,
                factors.length,
                SHORTEST,
                100.0 * Arrays.stream(factors).filter(factor -> factor <= 2).count() / factors.length,
                Arrays.stream(factors).max().orElse(1));
    }
}
