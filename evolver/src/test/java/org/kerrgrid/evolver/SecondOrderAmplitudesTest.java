package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.secondorder.GridAmplitudes;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.table.internal.Mappings;
import org.kerrgrid.surrogate.internal.lattice.LatticeLoader;

class SecondOrderAmplitudesTest {
    /** 2μ/distance for one solar mass at one gigaparsec. */
    private static final double SCALE = 2 * Binary.SOLAR_SECONDS * 299_792_458 / 3.0856775814913673e25;

    /** Z₁ and Z₂ of l = m = 2 at r0 = 10, from WaSABI of the Black Hole Perturbation Toolkit. */
    private static final Complex Z1 = new Complex(1.1206407919e-3, -3.0576083846e-4);

    private static final Complex Z2 = new Complex(4.8104952236e-4, 3.0847770578e-4);

    private static final SolvedGrid PROGRADE = circular(1);
    private static final Lattice BOX =
            Lattice.of(new Axis(0.55, 0.65, 3), new Axis(11, 14, 7), new Axis(0.2, 0.4, 6), new Axis(0.6, 0.8, 5));
    private static final InterpolatedGrid TOY = ToyGrid.of(BOX);
    private static final Orbit GENERIC = new Orbit(0.6, 13, 0.33, 0.72);

    @TempDir
    Path directory;

    private static SolvedGrid circular(double x) {
        return SolvedGrid.of(
                Lattice.of(Axis.fixed(0), new Axis(9, 12, 7), Axis.fixed(0), Axis.fixed(x)),
                Settings.of(List.of(Product.FLUXES, Product.REDSHIFT, Product.AMPLITUDES)));
    }

    private SecondOrderAmplitudes read(String text) throws IOException {
        return SecondOrderAmplitudes.read(Files.writeString(directory.resolve("table.csv"), text));
    }

    /** That Z₂, continued as a power of r0, and given to the mode m = 1 as well. */
    private static String circularTable() {
        return Stream.of(9.0, 10.0, 11.0, 12.0)
                .flatMap(r -> Stream.of(1, 2).map(m -> {
                    Complex z = Z2.multiply(Math.pow(r / 10, -4));
                    return "2," + m + "," + r + "," + z.getReal() + "," + z.getImaginary();
                }))
                .collect(Collectors.joining("\n", "l,m,r0,z2_re,z2_im\n", "\n"));
    }

    private static Evolver evolver(InterpolatedGrid grid, double q, Gauge gauge) {
        return Evolver.of(grid, new Binary(1 / q, 1))
                .withModel(Model.CONSERVATIVE)
                .withFixedPrimary(true)
                .withGauge(gauge);
    }

    /** The sum of the amplitudes of h_2m, with their phases, at a time. */
    private static Complex at(Waveform waveform, int m, double seconds) {
        double[] re = new double[1];
        double[] im = new double[1];
        waveform.multipole(2, m).sample(seconds, 1, re, im);
        return new Complex(re[0], im[0]).divide(SCALE);
    }

    private static Waveform waveform(Inspiral inspiral, Amplitudes amplitudes) {
        return Waveform.of(inspiral, amplitudes, 1, 1);
    }

    /** WaSABI's model 1PAT1 is an expansion in ν at a fixed total mass, and so differs from ours by O(q²). */
    @Test
    void theQuadrupoleIsThatOfWasabi() throws IOException {
        Amplitudes first = PROGRADE.amplitudes(0);
        DoubleFunction<Complex> h0 =
                r -> first.at(new Orbit(0, r, 0, 1), new ModeIndex(2, 2, 0, 0)).multiply(2);
        double omega2 = 4e-3;
        assertThat(h0.apply(10).subtract(Z1.multiply(-2 / omega2)).norm()).isLessThan(1e-6);
        Complex second = h0.apply(10)
                .add(Z2.multiply(2 / omega2))
                .add(h0.apply(10.01).subtract(h0.apply(9.99)).multiply(50 * 2.0 / 3 * (10 - 1 / Math.sqrt(0.7))));
        for (double q : new double[] {1e-2, 1e-3}) {
            double nu = q / ((1 + q) * (1 + q));
            Complex expected = h0.apply(10).add(second.multiply(nu)).multiply(nu * (1 + q) / (2 * q));
            Inspiral inspiral = evolver(PROGRADE.interpolated(), q, Gauge.FIXED_FREQUENCIES)
                    .withStopP(9.5)
                    .evolve(new Orbit(0, 10 * Math.pow(1 + q, 2.0 / 3), 0, 1));
            Waveform plain = waveform(inspiral, first);
            assertThat(at(plain.withSecondOrder(read(circularTable())), 2, 0)
                            .divide(expected)
                            .subtract(1)
                            .norm())
                    .isLessThan(2 * q * q);
            assertThat(at(plain, 2, 0).divide(expected).subtract(1).norm()).isGreaterThan(q / 4);
        }
    }

    /** By what share |h_22| differs between the gauges, late in one inspiral. */
    private static double gaugeDifference(
            InterpolatedGrid grid, Orbit start, double q, Function<Inspiral, Waveform> waves) {
        Evolver constants = evolver(grid, q, Gauge.FIXED_CONSTANTS).withStopP(start.p() - 1);
        Inspiral one = constants.evolve(start);
        Inspiral other = constants
                .withGauge(Gauge.FIXED_FREQUENCIES)
                .evolve(constants.convert(start, Gauge.FIXED_CONSTANTS, Gauge.FIXED_FREQUENCIES));
        double time = 0.8 * one.seconds();
        return Math.abs(at(waves.apply(one), 2, time).norm()
                        / at(waves.apply(other), 2, time).norm()
                - 1);
    }

    @Test
    void aCircularWaveformIsTheSameInBothGauges() throws IOException {
        SecondOrderAmplitudes table = read(circularTable());
        Function<Inspiral, Waveform> plain = inspiral -> waveform(inspiral, PROGRADE.amplitudes(0));
        Function<Inspiral, Waveform> both = plain.andThen(waveform -> waveform.withSecondOrder(table));
        Orbit start = new Orbit(0, 11, 0, 1);
        InterpolatedGrid grid = PROGRADE.interpolated();
        double coarse = gaugeDifference(grid, start, 4e-3, both);
        double fine = gaugeDifference(grid, start, 1e-3, both);
        assertThat(coarse / fine).isCloseTo(16, within(3.0));
        assertThat(gaugeDifference(grid, start, 1e-3, plain)).isGreaterThan(100 * fine);
    }

    @Test
    void aRetrogradeOrbitHasTheConjugateWaves() throws IOException {
        SecondOrderAmplitudes table = read(circularTable());
        Function<SolvedGrid, Waveform> waves = grid -> waveform(
                        evolver(grid.interpolated(), 1e-2, Gauge.FIXED_CONSTANTS)
                                .withStopP(10)
                                .evolve(new Orbit(0, 11, 0, grid.lattice().x().min())),
                        grid.amplitudes(0))
                .withSecondOrder(table);
        Waveform prograde = waves.apply(PROGRADE);
        Waveform retrograde = waves.apply(circular(-1));
        for (int m = 1; m <= 2; m++) {
            assertThat(at(retrograde, m, 0.1)
                            .subtract(at(prograde, m, 0.1).conjugate())
                            .norm())
                    .isLessThan(1e-6);
        }
    }

    /** A made-up amplitude of the mode (2, 2, 0, 1). */
    private static Complex toyAmplitude(Orbit o) {
        return new Complex(1 + 3 * o.a(), o.x()).multiply(o.e() / o.p());
    }

    private static Stream<Orbit> box() {
        return IntStream.range(0, BOX.size()).mapToObj(BOX::orbit);
    }

    private static Amplitudes toyAmplitudes() {
        return new Amplitudes(LatticeLoader.load(
                BOX,
                box().map(o -> Mappings.AMPLITUDES.row(new Mappings.At<>(
                        o,
                        new ModeSink.Amplitude(
                                new ModeIndex(2, 2, 0, 1), 1, toyAmplitude(o), Complex.ZERO, 2, List.of(1.0))))),
                OptionalDouble.empty()));
    }

    /** A table with one mode, whose amplitude is a multiple of the toy one. */
    private static String gridTable(String remark, String mode, Function<Complex, Complex> ofFirst) {
        return box().map(o -> {
                    Complex value = ofFirst.apply(toyAmplitude(o));
                    return o.a() + "," + o.p() + "," + o.e() + "," + o.x() + "," + mode + "," + value.getReal() + ","
                            + value.getImaginary();
                })
                .collect(Collectors.joining(
                        "\n", remark + "\n" + String.join(",", GridAmplitudes.COLUMNS) + "\n", "\n"));
    }

    @Test
    void aTableOnAGridAddsItsModesOrTheirMirrors() throws IOException {
        double q = 1e-2;
        Waveform plain =
                waveform(evolver(TOY, q, Gauge.FIXED_CONSTANTS).withStopP(12).evolve(GENERIC), toyAmplitudes());
        Complex factor = new Complex(2, -3);
        Complex first = at(plain, 2, 0);
        for (String table : List.of(
                gridTable("# gauge: fc", "2,2,0,1", factor::multiply),
                gridTable(
                        "# Gauge: FC",
                        "2,-2,0,-1",
                        value -> value.multiply(factor).conjugate()))) {
            assertThat(at(plain.withSecondOrder(read(table)), 2, 0)
                            .divide(first)
                            .subtract(factor.multiply(q).add(1))
                            .norm())
                    .isLessThan(1e-6);
        }
        Waveform another = plain.withSecondOrder(read(gridTable("# gauge: fc", "2,1,0,1", value -> value)));
        assertThat(at(another, 1, 0).divide(first).subtract(q).norm()).isLessThan(1e-6);
    }

    @Test
    void aGenericWaveformIsTheSameInBothGauges() throws IOException {
        Function<Inspiral, Waveform> plain = inspiral -> waveform(inspiral, toyAmplitudes());
        double unmapped = gaugeDifference(TOY, GENERIC, 1e-4, plain);
        for (Gauge gauge : Gauge.values()) {
            SecondOrderAmplitudes table = read(gridTable("# gauge: " + gauge.label(), "2,2,0,1", value -> value));
            assertThat(gaugeDifference(TOY, GENERIC, 1e-4, plain.andThen(waveform -> waveform.withSecondOrder(table))))
                    .isLessThan(unmapped / 100);
        }
    }

    @Test
    void firstOrderAmplitudesFollowTheMassAndSpinOfThePrimary() {
        Inspiral inspiral = evolver(TOY, 0.1, Gauge.FIXED_CONSTANTS)
                .withFixedPrimary(false)
                .withStopP(11.5)
                .evolve(GENERIC);
        State late = inspiral.atProgress(0.8);
        Orbit now = late.orbit();
        double amplitude =
                at(waveform(inspiral, toyAmplitudes()), 2, late.seconds()).norm();
        assertThat(amplitude / toyAmplitude(now).norm()).isCloseTo(1, within(1e-6));
        assertThat(amplitude
                        / toyAmplitude(new Orbit(GENERIC.a(), now.p(), now.e(), now.x()))
                                .norm())
                .isGreaterThan(1 + 1e-4);
    }

    @Test
    void refusesWhatATableCannotGive() throws IOException {
        SecondOrderAmplitudes table = read(circularTable().replace(",9.0,", ",9.8,"));
        Evolver evolver =
                evolver(PROGRADE.interpolated(), 1e-3, Gauge.FIXED_CONSTANTS).withStopP(9.5);
        Orbit start = new Orbit(0, 11, 0, 1);
        assertThatThrownBy(() ->
                        waveform(evolver.evolve(start), PROGRADE.amplitudes(0)).withSecondOrder(table))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cover r0 from 9.8");
        assertThatThrownBy(() -> waveform(evolver.withModel(Model.ADIABATIC).evolve(start), PROGRADE.amplitudes(0))
                        .withSecondOrder(table))
                .hasMessageContaining("the model 0pa");
        Waveform generic =
                waveform(evolver(TOY, 0.2, Gauge.FIXED_CONSTANTS).withStopP(12).evolve(GENERIC), toyAmplitudes());
        assertThatThrownBy(() -> generic.withSecondOrder(table)).hasMessageContaining("holds for a = 0");
        assertThatThrownBy(() -> generic.withSecondOrder(read(gridTable("# gauge: ff", "2,2,0,1", value -> value))))
                .hasMessageContaining("the map between the gauges fails");
        assertThatThrownBy(() -> read(gridTable("", "2,2,0,1", value -> value))).hasMessageContaining("# gauge: fc");
        assertThatThrownBy(() -> read(gridTable("# gauge: fc", "2,2,0.5,1", value -> value)))
                .hasMessageContaining("k = 0.5");
        assertThatThrownBy(() -> read(circularTable() + "2,2,10,0,0\n")).hasMessageContaining("twice");
        assertThatThrownBy(() -> read(circularTable() + "3,2,10,0,0\n")).hasMessageContaining("too few rows");
    }
}
