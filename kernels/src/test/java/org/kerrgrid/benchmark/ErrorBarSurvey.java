package org.kerrgrid.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.kerrgrid.TestOrbits;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Cost;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.point.TransformationMode;
import org.kerrgrid.point.TransformationMode.Components;

/**
 * Tests the error estimates on seeded orbits over the whole domain. Each result at a loose tolerance is compared with one
 * whose tolerance is a small share of the loose result's estimate. Arguments: orbits, seconds per run, seed, and optionally
 * {@code no-transformation}, which leaves out the slowest product.
 */
public final class ErrorBarSurvey {
    private static final double TIGHTER = 0.04;
    private static final double LOOSEST = 1e-3;

    /** The domain of the fluxes reaches higher e, which is drawn after one orbit in this many. */
    private static final int ECCENTRIC_EVERY = 4;

    /** How many times the error the median estimate may be: for the fluxes and ⟨z₁⟩, and for the others. */
    private static final double TIGHT_EXCESS = 4;

    private static final double LOOSE_EXCESS = 30;

    /** A run is cut short, and its comparison dropped, after a minute and this many times its allowance. */
    private static final double OVERRUN = 20;

    private static final ExecutorService RUNNER = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        return thread;
    });

    private final Random random;
    private final Random ofEccentric;
    private final double seconds;
    private final Consumer<String> log;
    final List<Comparison> comparisons = new ArrayList<>();
    boolean transformation = true;
    int failed;
    int tooDear;
    int cutShort;

    record Comparison(String quantity, double error, double estimate) {}

    ErrorBarSurvey(long seed, double seconds, Consumer<String> log) {
        this.random = new Random(seed);
        ofEccentric = new Random(-seed);
        this.seconds = seconds;
        this.log = log;
    }

    public static void main(String[] args) {
        ErrorBarSurvey survey =
                new ErrorBarSurvey(Long.parseLong(args[2]), Double.parseDouble(args[1]), System.out::println);
        survey.transformation = args.length < 4 || !args[3].equals("no-transformation");
        survey.run(Integer.parseInt(args[0]));
        boolean holds = survey.failed == 0;
        System.out.printf(
                "%s orbits; %d runs failed and %d were cut short; %d more orbits were too expensive%n",
                args[0], survey.failed, survey.cutShort, survey.tooDear);
        for (String quantity : List.of("fluxes", "z1", "action-shift", "transformation")) {
            double[] ratios = survey.comparisons.stream()
                    .filter(c -> c.quantity.equals(quantity))
                    .mapToDouble(c -> c.error / c.estimate)
                    .sorted()
                    .toArray();
            if (quantity.equals("transformation") && !survey.transformation) {
                continue;
            }
            double covered = (double) Arrays.stream(ratios).filter(r -> r <= 1).count() / ratios.length;
            double worst = ratios[ratios.length - 1];
            double excess = 1 / ratios[ratios.length / 2];
            System.out.printf(
                    Locale.ROOT,
                    "%s: %d compared, %.1f%% within the estimate, worst %.2f times it, median estimate %.1f times the error%n",
                    quantity,
                    ratios.length,
                    100 * covered,
                    worst,
                    excess);
            holds &= covered >= 0.95
                    && worst <= 3
                    && excess <= (List.of("fluxes", "z1").contains(quantity) ? TIGHT_EXCESS : LOOSE_EXCESS);
        }
        System.exit(holds ? 0 : 1);
    }

    void run(int orbits) {
        for (int done = 0; done < orbits; ) {
            Orbit orbit = TestOrbits.overTheDomain(random);
            int before = comparisons.size();
            compareFluxes(orbit, Math.pow(10, -3 - 5 * random.nextDouble()));
            double wanted = Math.pow(10, -4 - 4 * random.nextDouble());
            compareFields(orbit, wanted);
            if (transformation) {
                compareTransformation(orbit, wanted);
            }
            if (done % ECCENTRIC_EVERY == ECCENTRIC_EVERY - 1) {
                Orbit eccentric = TestOrbits.overTheDomain(ofEccentric, 0.8, 0.95);
                compareFluxes(eccentric, Math.pow(10, -3 - 5 * ofEccentric.nextDouble()));
            }
            done += comparisons.size() > before ? 1 : 0;
            tooDear += comparisons.size() > before ? 0 : 1;
        }
    }

    private static Settings settings(List<Product> products, double tolerance) {
        double allowed = Math.max(Settings.MIN_TOLERANCE, tolerance);
        return Settings.of(products).withFluxTolerance(allowed).withRedshiftTolerance(allowed);
    }

    /** The tolerance, loosened until the tight run is forecast to be affordable; NaN if it never is. */
    private double affordable(Orbit orbit, List<Product> products, double wanted) {
        for (double tolerance = wanted; tolerance <= LOOSEST; tolerance *= 2) {
            if (Cost.of(orbit, settings(products, TIGHTER * tolerance / 3)).seconds() <= seconds) {
                return tolerance;
            }
        }
        return Double.NaN;
    }

    /** Null if the run is cut short. */
    private PointResult solve(Orbit orbit, List<Product> products, double tolerance) {
        Settings settings = settings(products, tolerance);
        Future<PointResult> run = RUNNER.submit(() -> PointSolver.solve(orbit, settings, ModeSink.NONE, 1));
        PointResult result;
        try {
            result = run.get((long) Math.max(60, OVERRUN * seconds), TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            run.cancel(true);
            cutShort++;
            log.accept("cut short: " + orbit + " " + products + " tolerance " + tolerance);
            return null;
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(orbit.toString(), e);
        }
        failed += result.status() == Status.FAILED ? 1 : 0;
        log.accept(String.format(
                Locale.ROOT,
                "run %s %s %s %s %s tolerance %.2e %s l_max %s modes %d seconds %.3f forecast %.3f",
                orbit.a(),
                orbit.p(),
                orbit.e(),
                orbit.x(),
                products.get(0).label(),
                tolerance,
                result.status().label(),
                result.lMax(),
                result.modes(),
                result.seconds(),
                Cost.of(orbit, settings).seconds()));
        return result;
    }

    private Fluxes fluxes(Orbit orbit, double tolerance) {
        PointResult result = Double.isNaN(tolerance) ? null : solve(orbit, List.of(Product.FLUXES), tolerance);
        return result == null ? null : result.fluxes();
    }

    private void compareFluxes(Orbit orbit, double wanted) {
        Fluxes loose = fluxes(orbit, affordable(orbit, List.of(Product.FLUXES), wanted));
        Fluxes tight = loose == null ? null : fluxes(orbit, TIGHTER * loose.error());
        if (tight != null) {
            double error = Math.abs(energy(loose) / energy(tight) - 1);
            Triple rates = tight.actionRates();
            // On a polar orbit the terms of dL/dt cancel, and its error is relative to theirs.
            double polar = 0.02 * rates.theta();
            for (int i = 0; i < 3; i++) {
                double scale = Math.max(Math.abs(rates.get(i)), i == 2 ? Math.abs(polar) : 0);
                error = Math.max(
                        error, scale == 0 ? 0 : Math.abs(loose.actionRates().get(i) - rates.get(i)) / scale);
            }
            add("fluxes", error, loose.error(), tight.error());
        }
    }

    private static double energy(Fluxes fluxes) {
        return fluxes.infinity().energy() + fluxes.horizon().energy();
    }

    private void compareFields(Orbit orbit, double wanted) {
        List<Product> products = List.of(Product.REDSHIFT, Product.ACTION_SHIFT);
        double tolerance = affordable(orbit, products, wanted);
        PointResult loose = Double.isNaN(tolerance) ? null : solve(orbit, products, tolerance);
        if (loose == null || loose.status() == Status.FAILED) {
            return;
        }
        double reached = Math.min(loose.redshift().error(), loose.actionShift().error() / Settings.ACTION_SHIFT_FACTOR);
        PointResult tight = solve(orbit, products, TIGHTER * Math.max(reached, tolerance / 100));
        if (tight != null && tight.status() != Status.FAILED) {
            add(
                    "z1",
                    Math.abs(loose.redshift().value() - tight.redshift().value()),
                    loose.redshift().error(),
                    tight.redshift().error());
            Triple change =
                    loose.actionShift().value().minus(tight.actionShift().value());
            double error = Math.max(Math.abs(change.r()), Math.max(Math.abs(change.theta()), Math.abs(change.phi())));
            add(
                    "action-shift",
                    error,
                    loose.actionShift().error(),
                    tight.actionShift().error());
        }
    }

    /** Of all modes of H and of its derivatives, the one that is worst for its estimate stands for the orbit. */
    void compareTransformation(Orbit orbit, double wanted) {
        List<Product> products = List.of(Product.TRANSFORMATION);
        double tolerance = affordable(orbit, products, wanted);
        PointResult loose = Double.isNaN(tolerance) ? null : solve(orbit, products, tolerance);
        if (loose == null || loose.status() == Status.FAILED) {
            return;
        }
        PointResult tight = solve(orbit, products, TIGHTER * tolerance / 3);
        if (tight == null || tight.status() == Status.FAILED) {
            return;
        }
        List<Comparison> decided = new ArrayList<>();
        for (int shift = 0; shift < loose.transformation().size(); shift++) {
            List<Components> rough = quantities(loose.transformation().get(shift));
            List<Components> fine = quantities(tight.transformation().get(shift));
            for (int j = 0; j < rough.size(); j++) {
                for (int i = 0; i < 3 && fine.get(j).error() <= rough.get(j).error() / 5; i++) {
                    if (rough.get(j).get(i) != null) {
                        double error =
                                rough.get(j).get(i).subtract(fine.get(j).get(i)).norm();
                        decided.add(new Comparison(
                                "transformation", error, rough.get(j).error()));
                    }
                }
            }
        }
        decided.stream()
                .max(Comparator.comparingDouble(c -> c.error / c.estimate))
                .ifPresent(worst -> add(worst.quantity, worst.error, worst.estimate, 0));
    }

    private static List<Components> quantities(TransformationMode mode) {
        return List.of(
                new Components(mode.hamiltonian(), null, null, mode.hamiltonianError()),
                mode.byAngle(),
                mode.byAction());
    }

    /** A comparison counts only if the tight result is clearly the better one. */
    private void add(String quantity, double error, double estimate, double tightEstimate) {
        boolean counts = tightEstimate <= estimate / 5;
        log.accept(String.format(
                Locale.ROOT, "  %s error %.2e estimate %.2e%s", quantity, error, estimate, counts ? "" : " undecided"));
        if (counts) {
            comparisons.add(new Comparison(quantity, error, estimate));
        }
    }
}
