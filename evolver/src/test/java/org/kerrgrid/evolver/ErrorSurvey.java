package org.kerrgrid.evolver;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;

/**
 * Measures the estimated errors of grids against true ones, on coarse and fine grids of four families; see
 * scripts/checks/error-estimates. It fails unless nine errors in ten are within their estimate, all are within three times it,
 * and the median estimate is at most ten times the error.
 */
public final class ErrorSurvey {
    private static final Binary BINARY = new Binary(1e6, 10);
    private static final int INSPIRALS = 14;
    private static final int SAMPLES = 20;
    private static final double YEARS = 4;

    private static final Settings FLUXES = Settings.of(List.of(Product.FLUXES));
    private static final Settings ALL = Settings.of(List.of(Product.FLUXES, Product.REDSHIFT, Product.ACTION_SHIFT))
            .withRedshiftTolerance(1e-6);

    /** The nodes along a, p, e and x. */
    private record Resolution(int a, int p, int e, int x) {}

    /** Grids over one region. The first is the finest, and holds the points of the others. */
    private record GridFamily(
            String name, Settings settings, Function<Resolution, Lattice> lattice, List<Resolution> grids) {}

    private static final List<GridFamily> FAMILIES = List.of(
            new GridFamily(
                    "circular",
                    ALL,
                    n -> Lattice.aboveSeparatrix(
                            new Axis(0, 0.95, n.a()), new Axis(0.1, 20, n.p()), Axis.fixed(0), Axis.fixed(1)),
                    List.of(
                            new Resolution(9, 17, 1, 1),
                            new Resolution(9, 9, 1, 1),
                            new Resolution(5, 9, 1, 1),
                            new Resolution(3, 5, 1, 1))),
            new GridFamily(
                    "spherical",
                    FLUXES,
                    n -> Lattice.aboveSeparatrix(
                            Axis.fixed(0.9), new Axis(0.1, 20, n.p()), Axis.fixed(0), new Axis(-1, 1, n.x())),
                    List.of(
                            new Resolution(1, 17, 1, 17),
                            new Resolution(1, 9, 1, 17),
                            new Resolution(1, 9, 1, 9),
                            new Resolution(1, 5, 1, 5))),
            new GridFamily(
                    "equatorial",
                    FLUXES,
                    n -> Lattice.aboveSeparatrix(
                            Axis.fixed(0.9), new Axis(0.1, 20, n.p()), new Axis(0, 0.6, n.e()), Axis.fixed(1)),
                    List.of(
                            new Resolution(1, 17, 9, 1),
                            new Resolution(1, 9, 9, 1),
                            new Resolution(1, 17, 5, 1),
                            new Resolution(1, 5, 3, 1))),
            new GridFamily(
                    "generic",
                    ALL.withFluxTolerance(1e-6).withRedshiftTolerance(2e-6),
                    n -> Lattice.aboveSeparatrix(
                            new Axis(0.3, 0.7, n.a()),
                            new Axis(1.5, 12, n.p()),
                            new Axis(0, 0.2, n.e()),
                            new Axis(0.82, 1, n.x())),
                    List.of(new Resolution(5, 5, 3, 3), new Resolution(3, 5, 3, 3), new Resolution(3, 3, 3, 2))));

    private final Path cache;

    /** For each kind of estimate, the true errors divided by it. */
    private final Map<String, List<Double>> shares = new LinkedHashMap<>();

    private ErrorSurvey(Path cache) {
        this.cache = cache;
    }

    /** The arguments are a directory, which keeps the solved orbits for another run, and a seed. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        ErrorSurvey survey = new ErrorSurvey(Files.createDirectories(Path.of(args[0])));
        for (GridFamily family : FAMILIES) {
            survey.run(family, Long.parseLong(args[1]));
        }
        System.exit(survey.report() ? 0 : 1);
    }

    private void run(GridFamily family, long seed) throws IOException, ClassNotFoundException {
        Lattice finest = family.lattice().apply(family.grids().get(0));
        SolvedGrid solved = new SolvedGrid(
                finest,
                points(
                        family.name(),
                        IntStream.range(0, finest.size())
                                .mapToObj(finest::orbit)
                                .toList(),
                        family.settings()));
        Map<String, InterpolatedGrid> grids = new LinkedHashMap<>();
        family.grids()
                .forEach(n -> grids.put(
                        "%s %dx%dx%dx%d".formatted(family.name(), n.a(), n.p(), n.e(), n.x()),
                        solved.on(family.lattice().apply(n)).interpolated()));
        InterpolatedGrid best = solved.interpolated();

        Random random = new Random(seed);
        for (int i = 0; i < INSPIRALS; i++) {
            Validation drawn = Validation.draw(best, BINARY, YEARS, random);
            Path file = cache.resolve(family.name() + "-" + seed + "-" + i + ".orbits");
            if (!Files.exists(file)) {
                drawn.solve(false, Runtime.getRuntime().availableProcessors(), (count, expected) -> {})
                        .write(file);
            }
            SolvedOrbits orbits = SolvedOrbits.read(file);
            grids.forEach((name, grid) -> comparePhases(name, grid, drawn.onGrid(), orbits));
        }

        List<Orbit> orbits = Stream.generate(() -> {
                    double[] t = random.doubles(4, -1, 1).toArray();
                    return finest.orbitAt(t[0], t[1], t[2], t[3]);
                })
                .limit(SAMPLES)
                .toList();
        Settings fine = family.settings()
                .withFluxTolerance(family.settings().fluxTolerance() / 30)
                .withRedshiftTolerance(family.settings().redshiftTolerance() / 30);
        for (SolvedGrid.Point point : points(family.name() + "-" + seed, orbits, fine)) {
            grids.forEach((name, grid) ->
                    compareSample(name, grid.sample(point.orbit()), point.result(), best.sample(point.orbit())));
        }
    }

    private List<SolvedGrid.Point> points(String name, List<Orbit> orbits, Settings settings)
            throws IOException, ClassNotFoundException {
        Path file = cache.resolve(name + ".points");
        if (!Files.exists(file)) {
            PointResult[] results = orbits.parallelStream()
                    .map(orbit -> SolvedGrid.solve(orbit, settings).result())
                    .toArray(PointResult[]::new);
            try (var out = new ObjectOutputStream(Files.newOutputStream(file))) {
                out.writeObject(results);
            }
        }
        try (var in = new ObjectInputStream(Files.newInputStream(file))) {
            return Stream.of((PointResult[]) in.readObject())
                    .map(result -> new SolvedGrid.Point(result.geodesic().orbit(), result, List.of()))
                    .toList();
        }
    }

    /** Compares the final phases after the time that was drawn, and at a p a little before the end. */
    private void comparePhases(String name, InterpolatedGrid grid, Inspiral drawn, SolvedOrbits orbits) {
        Orbit start = drawn.atProgress(0).orbit();
        Evolver onGrid = Evolver.of(grid, BINARY);
        Evolver direct = Evolver.of(orbits, BINARY).withSeparatrixMargin(0.01);
        double years = Math.min(drawn.seconds(), 0.995 * onGrid.evolve(start).seconds()) / Binary.YEAR_SECONDS;
        compare(
                "phase_error after a time",
                name,
                onGrid.withYears(years).evolve(start),
                direct.withYears(years).evolve(start));
        double p = drawn.atProgress(0.9).orbit().p();
        compare(
                "phase_error at a p",
                name,
                onGrid.withStopP(p).evolve(start),
                direct.withStopP(p).evolve(start));
    }

    private void compare(String kind, String grid, Inspiral inspiral, Inspiral truth) {
        if (inspiral.isComplete() && truth.isComplete()) {
            add(kind, grid, difference(inspiral.end().phases(), truth.end().phases()), inspiral.phaseError());
        }
    }

    private void compareSample(String name, Sample sample, PointResult truth, Sample onFinest) {
        Triple rates = sample.fluxes().actionRates();
        Triple exact = truth.fluxes().actionRates();
        double error =
                Math.abs(rates.phi() - exact.phi()) / Math.max(Math.abs(exact.phi()), 0.1 * Math.abs(exact.theta()));
        for (int i = 0; i < 2; i++) {
            error = Math.max(error, exact.get(i) == 0 ? 0 : Math.abs(rates.get(i) / exact.get(i) - 1));
        }
        add("flux_error", name, error, sample.fluxes().error());
        if (truth.redshift() != null) {
            add(
                    "z1_error",
                    name,
                    Math.abs(sample.redshift().value() - truth.redshift().value()),
                    sample.redshift().error());
            Triple shift =
                    sample.actionShift().value().minus(truth.actionShift().value());
            add(
                    "action_shift_error",
                    name,
                    Math.max(Math.abs(shift.r()), Math.max(Math.abs(shift.theta()), Math.abs(shift.phi()))),
                    sample.actionShift().error());
            // No kernel gives this derivative, so the finest grid judges those that are much coarser.
            Sample.Derived derived = sample.frequencyShift();
            if (onFinest.frequencyShift().error() < derived.error() / 10) {
                add(
                        "omega_1_error",
                        name,
                        difference(derived.value(), onFinest.frequencyShift().value()),
                        derived.error());
            }
        }
    }

    private static double difference(Sample.Components u, Sample.Components v) {
        double radial = u.r() == null ? 0 : Math.abs(u.r() - v.r());
        double polar = u.theta() == null ? 0 : Math.abs(u.theta() - v.theta());
        return Math.max(Math.abs(u.phi() - v.phi()), Math.max(radial, polar));
    }

    private void add(String kind, String grid, double error, double estimate) {
        shares.computeIfAbsent(kind, key -> new ArrayList<>()).add(error / estimate);
        System.err.printf("%s, %s: error %.2e, estimate %.2e%n", kind, grid, error, estimate);
    }

    private boolean report() {
        boolean passed = true;
        System.out.println("| estimate | compared | within it | largest error/estimate | median estimate/error |");
        for (Map.Entry<String, List<Double>> kind : shares.entrySet()) {
            List<Double> sorted = kind.getValue().stream().sorted().toList();
            double within = (double) sorted.stream().filter(share -> share <= 1).count() / sorted.size();
            double largest = sorted.get(sorted.size() - 1);
            double median = 1 / sorted.get(sorted.size() / 2);
            System.out.printf(
                    "| %s | %d | %.0f%% | %.1f | %.1f |%n",
                    kind.getKey(), sorted.size(), 100 * within, largest, median);
            passed &= within >= 0.9 && largest <= 3 && median <= 10;
        }
        return passed;
    }
}
