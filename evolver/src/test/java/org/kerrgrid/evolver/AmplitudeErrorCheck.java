package org.kerrgrid.evolver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.kerrgrid.evolver.internal.waveform.AngularWeights;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.store.internal.Solver;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.lattice.LatticeLoader;

/**
 * Compares the estimated error of a grid's amplitudes with the true one, at random orbits that are solved to a far
 * lower floor and seen from random directions. Each fine lattice also gives coarser ones, with higher floors, from its
 * own rows. See scripts/checks/waveforms.
 */
public final class AmplitudeErrorCheck {
    private static final int ORBITS = 10;
    private static final int COARSENINGS = 12;

    private record Family(String name, Lattice lattice, double floor) {}

    /** Errors relative to the root mean square of the signal. */
    private record Case(double estimate, double error) {}

    private static final List<Family> FAMILIES = List.of(
            new Family(
                    "p-e",
                    Lattice.aboveSeparatrix(Axis.fixed(0.9), new Axis(0.2, 14, 9), new Axis(0, 0.5, 9), Axis.fixed(1)),
                    1e-5),
            new Family(
                    "p-x",
                    Lattice.aboveSeparatrix(Axis.fixed(0.9), new Axis(0.5, 16, 9), Axis.fixed(0), new Axis(-1, 1, 9)),
                    1e-5),
            new Family(
                    "a-p-e",
                    Lattice.aboveSeparatrix(
                            new Axis(0, 0.9, 5), new Axis(1, 12, 5), new Axis(0, 0.2, 5), Axis.fixed(1)),
                    1e-5),
            new Family(
                    "p-e-x",
                    Lattice.of(Axis.fixed(0.7), new Axis(9, 14, 5), new Axis(0, 0.25, 5), new Axis(0.4, 1, 5)),
                    1e-4));

    private AmplitudeErrorCheck() {}

    /**
     * The arguments are a directory in which the solved orbits are kept for the next run, a seed, and the quickstart
     * grid, which chooses its own points.
     */
    public static void main(String[] args) throws IOException {
        Path directory = Path.of(args[0]);
        long seed = Long.parseLong(args[1]);
        boolean good = report("quickstart", quickstart(Path.of(args[2]), directory, seed));
        List<Case> all = new ArrayList<>();
        for (Family family : FAMILIES) {
            List<Case> cases = cases(family, directory, seed);
            var unused = report(family.name(), cases);
            all.addAll(cases);
        }
        System.exit(report("lattices", all) && good ? 0 : 1);
    }

    private static List<Case> quickstart(Path grid, Path directory, long seed) throws IOException {
        Random random = new Random(seed);
        Lattice domain = Lattice.aboveSeparatrix(
                new Axis(0.3, 0.7, 2), new Axis(0.1, 12, 2), new Axis(0, 0.2, 2), new Axis(0.82, 1, 2));
        List<Orbit> orbits = draw(domain, 5 * ORBITS, random);
        Map<Orbit, Map<SphericalMode, Complex>> truths = truths(directory.resolve("quickstart-" + seed), orbits, 3e-5);
        AmplitudeSource source = Amplitudes.read(StoredGrid.open(grid).latest()).source();
        return orbits.stream()
                .map(orbit -> compare(source, orbit, truths.get(orbit), Math.acos(random.nextDouble(-1, 1))))
                .toList();
    }

    private static List<Orbit> draw(Lattice domain, int count, Random random) {
        return Stream.generate(() -> random.doubles(4, -1, 1).toArray())
                .limit(count)
                .map(t -> domain.orbitAt(t[0], t[1], t[2], t[3]))
                .toList();
    }

    private static Map<Orbit, Map<SphericalMode, Complex>> truths(Path directory, List<Orbit> orbits, double floor)
            throws IOException {
        Map<Orbit, Map<SphericalMode, Complex>> truths = new HashMap<>();
        solve(directory, GridDefinition.of(settings(floor), orbits)).forEach((o, rows) -> {
            Lattice alone = Lattice.of(Axis.fixed(o.a()), Axis.fixed(o.p()), Axis.fixed(o.e()), Axis.fixed(o.x()));
            truths.put(o, values(LatticeLoader.load(alone, rows.stream(), OptionalDouble.empty()), o));
        });
        return truths;
    }

    private static List<Case> cases(Family family, Path directory, long seed) throws IOException {
        Random random = new Random(seed);
        Lattice fine = family.lattice();
        List<Orbit> orbits = draw(fine, ORBITS, random);
        Map<Orbit, List<Row>> nodes =
                solve(directory.resolve(family.name()), GridDefinition.of(settings(family.floor()), fine));
        Map<Orbit, Map<SphericalMode, Complex>> truths =
                truths(directory.resolve(family.name() + "-" + seed), orbits, family.floor() / 30);
        List<Case> cases = new ArrayList<>();
        for (int i = 0; i < COARSENINGS; i++) {
            Lattice lattice = i < 2 ? fine : coarser(fine, random);
            double floor = family.floor() * (i % 2 == 0 ? 1 : 30);
            Set<Orbit> kept =
                    IntStream.range(0, lattice.size()).mapToObj(lattice::orbit).collect(Collectors.toSet());
            List<Row> rows =
                    kept.stream().flatMap(o -> above(floor, nodes.get(o))).toList();
            Map<Double, AmplitudeSource> bySpin = new HashMap<>();
            for (Orbit orbit : orbits) {
                AmplitudeSource source = bySpin.computeIfAbsent(
                        orbit.a(), a -> LatticeLoader.load(lattice, rows.stream(), OptionalDouble.of(a)));
                cases.add(compare(source, orbit, truths.get(orbit), Math.acos(random.nextDouble(-1, 1))));
            }
        }
        return cases;
    }

    private static Settings settings(double floor) {
        return Settings.of(List.of(Product.FLUXES, Product.AMPLITUDES))
                .withFluxTolerance(1e-4)
                .withAmplitudeFloor(floor);
    }

    private static Map<Orbit, List<Row>> solve(Path directory, GridDefinition grid) throws IOException {
        if (!Files.exists(directory)) {
            GridWriter.write(directory, grid, Solver.KERNELS);
        }
        try (Stream<Row> rows = StoredGrid.open(directory)
                .latest()
                .rows(Table.AMPLITUDES, SphericalProjection.COLUMNS.toArray(String[]::new))) {
            Map<List<Double>, List<Row>> byElements = rows.collect(Collectors.groupingBy(
                    row -> Stream.of("a", "p", "e", "x").map(row::getDouble).toList()));
            Map<Orbit, List<Row>> byOrbit = new HashMap<>();
            byElements.forEach((v, list) -> byOrbit.put(new Orbit(v.get(0), v.get(1), v.get(2), v.get(3)), list));
            return byOrbit;
        }
    }

    /** Each axis keeps all its nodes, or half, or a quarter. */
    private static Lattice coarser(Lattice fine, Random random) {
        List<Axis> axes = fine.axes().stream()
                .map(axis -> axis.isFixed()
                        ? axis
                        : new Axis(axis.min(), axis.max(), ((axis.nodes() - 1) >> (random.nextInt(5) / 2)) + 1))
                .toList();
        return fine.followsSeparatrix()
                ? Lattice.aboveSeparatrix(axes.get(0), axes.get(1), axes.get(2), axes.get(3))
                : Lattice.of(axes.get(0), axes.get(1), axes.get(2), axes.get(3));
    }

    /** The rows of one orbit above a share of the strongest, which is about the root sum of squares over l = 2. */
    private static Stream<Row> above(double floor, List<Row> rows) {
        double strongest =
                rows.stream().mapToDouble(AmplitudeErrorCheck::strain).max().orElseThrow();
        return rows.stream().filter(row -> strain(row) >= floor * strongest);
    }

    private static double strain(Row row) {
        return Math.hypot(row.getDouble("z_inf_re"), row.getDouble("z_inf_im")) / Math.pow(row.getDouble("omega"), 2);
    }

    private static Map<SphericalMode, Complex> values(AmplitudeSource source, Orbit orbit) {
        int[] all = IntStream.range(0, source.modes().size()).toArray();
        double[] parts = source.amplitudes(List.of(orbit), all)[0];
        Map<SphericalMode, Complex> values = new HashMap<>();
        for (int i : all) {
            values.put(source.modes().get(i), new Complex(parts[2 * i], parts[2 * i + 1]));
        }
        return values;
    }

    private static Case compare(AmplitudeSource source, Orbit orbit, Map<SphericalMode, Complex> truth, double theta) {
        AngularWeights weights = AngularWeights.towards(theta, 0, Complex.ONE);
        Map<SphericalMode, Complex> errors = values(source, orbit);
        truth.forEach((mode, value) -> errors.merge(mode, value.negate(), Complex::add));
        double estimate = source.errors(
                        List.of(orbit),
                        source.modes().stream().mapToDouble(weights::power).toArray())[0];
        return new Case(estimate / norm(truth, weights), norm(errors, weights) / norm(truth, weights));
    }

    private static double norm(Map<SphericalMode, Complex> values, AngularWeights weights) {
        return Math.sqrt(values.entrySet().stream()
                .mapToDouble(entry -> weights.power(entry.getKey())
                        * Math.pow(entry.getValue().norm(), 2))
                .sum());
    }

    /** Whether the estimates cover 90% of the errors, a third of every one, and are not tenfold in the median. */
    private static boolean report(String name, List<Case> cases) {
        double[] ratios = cases.stream()
                .mapToDouble(c -> c.estimate() / c.error())
                .sorted()
                .toArray();
        var errors = cases.stream().mapToDouble(Case::error).summaryStatistics();
        double covered =
                (double) cases.stream().filter(c -> c.error() <= c.estimate()).count() / cases.size();
        System.out.printf(
                "%-10s %d cases, errors %.0e to %.0e: %.0f%% within the estimate; estimate/error least %.2f, median %.1f,"
                        + " largest %.0f%n",
                name,
                cases.size(),
                errors.getMin(),
                errors.getMax(),
                100 * covered,
                ratios[0],
                ratios[ratios.length / 2],
                ratios[ratios.length - 1]);
        return covered >= 0.9 && ratios[0] >= 1.0 / 3 && ratios[ratios.length / 2] <= 10;
    }
}
