package org.kerrgrid.evolver;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.OscillatingOrbit.Field;
import org.kerrgrid.evolver.OscillatingOrbit.Harmonic;
import org.kerrgrid.evolver.OscillatingOrbit.Mean;
import org.kerrgrid.evolver.OscillatingOrbit.Phasor;
import org.kerrgrid.evolver.internal.secondorder.RateTable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.TransformationMode;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.table.Rows;
import org.kerrgrid.schemas.table.internal.Mappings;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

class KnownRateTest {
    private static final double A = 0.6;

    private static final InterpolatedGrid TOY =
            toyGrid(Lattice.of(Axis.fixed(A), new Axis(9, 13, 7), new Axis(0, 0.3, 6), new Axis(-0.3, 1, 7)), 2);

    @TempDir
    Path directory;

    /** Made-up modes that have the powers of e and sin ι of the real ones, on the rates and shift of {@link ToyGrid}. */
    private static Field toyField(Elements at, int maxShift) {
        Triple actions = OscillatingOrbit.geodesic(at).actions().valueOn(at);
        double sine2 = 1 - at.x() * at.x();
        List<Harmonic> harmonics = new ArrayList<>();
        for (int k = 0; k <= (sine2 == 0 ? 0 : 2); k += 2) {
            for (int n = k == 0 ? 1 : -maxShift; n <= maxShift; n++) {
                if (n != 0 && at.e2() == 0) {
                    continue;
                }
                Complex h = new Complex(1 + 0.3 * n - 0.2 * k, (20 - 9 * n + 6 * k) * Math.pow(at.p(), -2.5))
                        .multiply(Math.pow(at.e(), Math.abs(n)) * (k == 0 ? 1 : 0.3 * sine2) / at.p());
                Complex radial = h.multiply(new Complex(0.4 * actions.r(), n + actions.r()));
                Complex total = h.multiply(new Complex(0.2, 1.5 + k + at.e2()));
                Complex axial = total.multiply(at.x()).add(h.multiply(new Complex(0.1, -0.5).multiply(sine2)));
                Complex byRadial = h.multiply(new Complex(0.3, 0.05).add(n == 0 ? 0 : Math.abs(n) / (2 * actions.r())));
                Complex byPolar = h.multiply(new Complex(0.2, -0.03).multiply(k == 0 ? 1 : 1 / sine2));
                harmonics.add(new Harmonic(
                        n,
                        k,
                        Phasor.of(radial, total.subtract(axial.multiply(at.sense())), axial),
                        Phasor.of(byRadial, byPolar, h)));
            }
        }
        double total = -6.4 * Math.pow(at.p(), -3.5) * (1 + at.e2());
        double axial = total * (at.x() + 0.3 * at.a() * sine2);
        return new Field(
                new Triple(3 * total * actions.r() / at.totalOf(actions), total - at.sense() * axial, axial),
                actions.times(Math.pow(at.p(), -2)),
                harmonics);
    }

    private static InterpolatedGrid toyGrid(Lattice lattice, int maxShift) {
        Phasor none = new Phasor(Triple.ZERO, Triple.ZERO);
        return InterpolatedGrid.of(
                lattice,
                ToyGrid.rows(lattice),
                maxShift,
                () -> orbits(lattice).stream().flatMap(orbit -> {
                    List<Harmonic> all = new ArrayList<>(List.of(new Harmonic(0, 0, none, none)));
                    all.addAll(toyField(Elements.of(orbit), maxShift).harmonics());
                    return all.stream().map(d -> Mappings.TRANSFORMATION.row(new Mappings.At<>(orbit, mode(d))));
                }));
    }

    private static List<Orbit> orbits(Lattice lattice) {
        return IntStream.range(0, lattice.size()).mapToObj(lattice::orbit).toList();
    }

    private static TransformationMode mode(Harmonic d) {
        Function<Phasor, TransformationMode.Components> components = v -> new TransformationMode.Components(
                new Complex(v.re().r(), v.im().r()),
                new Complex(v.re().theta(), v.im().theta()),
                new Complex(v.re().phi(), v.im().phi()),
                0.0);
        TransformationMode.Components unused = new TransformationMode.Components(null, null, null, null);
        return new TransformationMode(
                d.n(),
                d.k(),
                Complex.ZERO,
                0,
                components.apply(d.byAngle()),
                components.apply(d.byAction()),
                unused,
                unused,
                null);
    }

    private static Triple known(InterpolatedGrid grid, Orbit orbit) {
        Sample.Components k = requireNonNull(grid.sample(orbit).knownRate()).value();
        return new Triple(requireNonNull(k.r()), requireNonNullElse(k.theta(), 0.0), k.phi());
    }

    private static double distance(Triple got, Triple want) {
        return Math.sqrt(got.minus(want).dot(got.minus(want)) / want.dot(want));
    }

    private static double miss(InterpolatedGrid grid, Function<Elements, Field> fields, Orbit start, double q) {
        Mean mean = OscillatingOrbit.secondOrderRate(fields, start, q);
        return distance(mean.rate(), known(grid, mean.middle()));
    }

    @Test
    void theOscillatingEquationsDriftAtTheKnownRate() {
        for (Orbit start : List.of(new Orbit(A, 12, 0.25, 0.7), new Orbit(A, 12.5, 0.2, -0.2))) {
            double coarse = miss(TOY, at -> toyField(at, 2), start, 1e-3);
            double fine = miss(TOY, at -> toyField(at, 2), start, 1e-4);
            assertThat(fine).isLessThan(2e-3).isLessThan(coarse / 5);
        }
    }

    @Test
    void soTheyDoWithTheModesOfTheKernels() {
        Lattice lattice = Lattice.of(Axis.fixed(0.5), new Axis(11.8, 12.2, 3), new Axis(0.14, 0.16, 3), Axis.fixed(1));
        List<PointResult> points = SolvedGrid.of(
                        lattice, Settings.of(List.of(Product.FLUXES, Product.ACTION_SHIFT, Product.TRANSFORMATION)))
                .points()
                .stream()
                .map(SolvedGrid.Point::result)
                .toList();
        InterpolatedGrid grid = gridOf(lattice, points, 2);
        Orbit start = new Orbit(0.5, 12.03, 0.15, 1);
        assertThat(miss(grid, at -> interpolate(points, at), start, 1e-4)).isLessThan(2e-3);
        // The last term of K_i alone is far from it.
        assertThat(requireNonNull(grid.sample(start).actionShiftRate()).value().phi()
                        / known(grid, start).phi())
                .isBetween(-0.5, 0.5);
    }

    static InterpolatedGrid gridOf(Lattice lattice, List<PointResult> points, int maxShift) {
        return InterpolatedGrid.of(
                lattice,
                points.stream().map(Rows::point),
                maxShift,
                () -> points.stream()
                        .flatMap(point -> point.transformation().stream()
                                .map(mode -> Mappings.TRANSFORMATION.row(
                                        new Mappings.At<>(point.geodesic().orbit(), mode)))));
    }

    /** Lagrange's formula in p and e on three by three points. */
    private static Field interpolate(List<PointResult> points, Elements at) {
        double[] weights = new double[points.size()];
        for (int i = 0; i < weights.length; i++) {
            Orbit node = points.get(i).geodesic().orbit();
            weights[i] = 1;
            for (int step = 1; step <= 2; step++) {
                double p = points.get((i + 3 * step) % 9).geodesic().orbit().p();
                double e = points.get((i + step) % 3).geodesic().orbit().e();
                weights[i] *= (at.p() - p) / (node.p() - p) * (at.e() - e) / (node.e() - e);
            }
        }
        Function<Function<PointResult, Triple>, Triple> sum = value -> IntStream.range(0, weights.length)
                .mapToObj(i -> value.apply(points.get(i)).times(weights[i]))
                .reduce(Triple.ZERO, Triple::plus);
        List<Harmonic> harmonics = new ArrayList<>();
        for (int n = 1; n <= 2; n++) {
            int place = 2 + n;
            Function<Function<TransformationMode, TransformationMode.Components>, Phasor> phasor = part -> {
                Function<PointResult, Phasor> of = point -> {
                    TransformationMode.Components v =
                            part.apply(point.transformation().get(place));
                    return Phasor.of(requireNonNull(v.r()), Complex.ZERO, requireNonNull(v.phi()));
                };
                return new Phasor(sum.apply(of.andThen(Phasor::re)), sum.apply(of.andThen(Phasor::im)));
            };
            harmonics.add(new Harmonic(
                    n, 0, phasor.apply(TransformationMode::byAngle), phasor.apply(TransformationMode::byAction)));
        }
        return new Field(
                sum.apply(point -> requireNonNull(point.fluxes()).actionRates()),
                sum.apply(point -> requireNonNull(point.actionShift()).value()),
                harmonics);
    }

    @Test
    void itIsContinuousAtCircularEquatorialAndPolarOrbits() {
        Triple circular = known(TOY, new Orbit(A, 11, 0, 0.7));
        Triple nearlyCircular = known(TOY, new Orbit(A, 11, 1e-3, 0.7));
        assertThat(circular.r()).isZero();
        assertThat(distance(nearlyCircular, circular)).isLessThan(1e-4);
        assertThat(nearlyCircular.r() / known(TOY, new Orbit(A, 11, 1e-4, 0.7)).r())
                .isCloseTo(100, within(0.01));

        Triple equatorial = known(TOY, new Orbit(A, 11, 0.2, 1));
        assertThat(equatorial.theta()).isZero();
        assertThat(distance(known(TOY, new Orbit(A, 11, 0.2, 1 - 1e-7)), equatorial))
                .isLessThan(1e-5);

        Triple below = known(TOY, new Orbit(A, 11, 0.2, -1e-9));
        Triple continued = below.minus(new Triple(0, 2 * below.phi(), 0));
        assertThat(distance(continued, known(TOY, new Orbit(A, 11, 0.2, 0)))).isLessThan(1e-7);
    }

    @Test
    void itIsNullWhereTheGridCannotGiveIt() {
        assertThat(ToyGrid.WIDE.sample(new Orbit(A, 11, 0.2, 0.7)).knownRate()).isNull();
        InterpolatedGrid circular =
                toyGrid(Lattice.of(Axis.fixed(A), new Axis(9, 13, 3), Axis.fixed(0), Axis.fixed(1)), 2);
        assertThat(circular.sample(new Orbit(A, 11, 0, 1)).knownRate()).isNull();
        assertThatThrownBy(() -> evolver(circular, "# gauge: no-string-irg\n# omits: known-rate\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs ranges of p, of e");
        assertThatThrownBy(() -> evolver(TOY, "# omits: known-rate\n")).hasMessageContaining("depends on the gauge");
    }

    /** The model 1pa with a table of zeros. */
    private Evolver evolver(InterpolatedGrid grid, String remarks) throws IOException {
        String zeros = orbits(grid.lattice()).stream()
                .map(o -> o.a() + "," + o.p() + "," + o.e() + "," + o.x() + ",0,0,0")
                .collect(Collectors.joining("\n", remarks + String.join(",", RateTable.COLUMNS) + "\n", "\n"));
        return Evolver.of(grid, new Binary(1e6, 10))
                .withModel(Model.POST_ADIABATIC)
                .withFixedPrimary(true)
                .withSecondOrder(SecondOrder.read(Files.writeString(directory.resolve("table.csv"), zeros), grid));
    }

    @Test
    void aTableThatOmitsItGetsItAdded() throws IOException {
        for (Orbit start : List.of(new Orbit(A, 12, 0.25, 0.7), new Orbit(A, 12, 0, 1))) {
            Evolver plain = evolver(TOY, "").withStopP(11);
            double declared = evolver(TOY, "# gauge: no-string-irg\n# Omits: known_rate\n")
                    .withStopP(11)
                    .evolve(start)
                    .end()
                    .phases()
                    .phi();
            Force added = at -> known(TOY, at.orbit()).times(at.massRatio() * at.massRatio());
            assertThat(declared)
                    .isCloseTo(
                            plain.withForce(added).evolve(start).end().phases().phi(), within(1e-5));
            assertThat(Math.abs(declared - plain.evolve(start).end().phases().phi()))
                    .isGreaterThan(0.01);
        }
    }

    @Test
    void anInspiralPassesTheResonanceOfAShift() throws IOException {
        InterpolatedGrid grid =
                toyGrid(Lattice.of(Axis.fixed(A), new Axis(7, 9, 5), new Axis(0, 0.3, 3), new Axis(0.6, 0.8, 3)), 3);
        Inspiral inspiral = evolver(grid, "# gauge: no-string-irg\n# omits: known-rate\n")
                .withStopP(7.1)
                .evolve(new Orbit(A, 8.9, 0.2, 0.72));
        Function<State, Double> frequency =
                state -> 3 * requireNonNull(state.frequencies().r())
                        - 2 * requireNonNull(state.frequencies().theta());
        assertThat(inspiral.isComplete()).isTrue();
        assertThat(frequency.apply(inspiral.atProgress(0))).isPositive();
        assertThat(frequency.apply(inspiral.end())).isNegative();
    }
}
