package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.harmonics.SphericalHarmonics;
import org.kerrgrid.harmonics.SpheroidalHarmonic;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.modes.Modes;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.lattice.Chart;
import org.kerrgrid.surrogate.internal.lattice.LatticeLoader;

class WaveformTest {
    private static final Settings SETTINGS = Settings.of(List.of(Product.FLUXES, Product.AMPLITUDES))
            .withFluxTolerance(1e-4)
            .withAmplitudeFloor(1e-5);
    private static final Binary BINARY = new Binary(1e6, 100);

    /** μ/distance for 100 solar masses, 147.66 km, at a gigaparsec. */
    private static final double SCALE = 1.4766250e5 / 3.0856776e25;

    private static final double SPIN = 0.705;

    /** A generic inspiral that turns retrograde on its way. */
    private static Inspiral inspiral;

    private static SolvedGrid grid;
    private static Amplitudes amplitudes;

    @BeforeAll
    static void solve() {
        grid = SolvedGrid.of(
                Lattice.of(new Axis(0.7, 0.71, 2), new Axis(19, 20, 3), new Axis(0, 0.05, 3), new Axis(-0.01, 0.01, 3)),
                SETTINGS);
        amplitudes = grid.amplitudes(SPIN);
        inspiral = Evolver.of(grid.interpolated(), BINARY)
                .withPhases(new Triple(1, 2, 3))
                .withStopP(19)
                .evolve(new Orbit(SPIN, 20, 0.04, 1e-4));
    }

    private static Complex at(Signal signal, double seconds) {
        double[] real = new double[1];
        double[] imaginary = new double[1];
        signal.sample(seconds, 1, real, imaginary);
        return new Complex(real[0], imaginary[0]);
    }

    /**
     * h₊ − ih× over μ/distance, from the spheroidal modes of the orbit itself. Those with |Z/ω²| above a threshold are
     * solved singly, and so are their mirrors; the rest are the rows of a point, and mirrored by symmetry.
     */
    private static Complex directSum(State state, double theta, double phi, double threshold) {
        Orbit orbit = state.orbit();
        Complex sum = Complex.ZERO;
        for (var row : SolvedGrid.solve(orbit, SETTINGS).amplitudes()) {
            ModeIndex given = row.index();
            double omega2 = row.omega() * row.omega();
            for (int sign = 1; sign >= (given.m() == 0 ? 1 : -1); sign -= 2) {
                ModeIndex i = new ModeIndex(given.l(), sign * given.m(), sign * given.k(), sign * given.n());
                Complex z = sign > 0 ? row.zInf() : row.zInf().conjugate().multiply(Math.pow(-1, i.l() + i.k()));
                if (z.norm() / omega2 > threshold) {
                    z = Modes.solve(orbit, i).zInf();
                }
                double angle = i.m() * phi - SampleTest.triple(state.phases()).dot(new Triple(i.n(), i.k(), i.m()));
                double harmonic = SpheroidalHarmonic.of(i.l(), i.m(), orbit.a() * sign * row.omega())
                        .value(theta);
                sum = sum.add(z.multiply(new Complex(0, angle).exp()).multiply(2 * harmonic / omega2));
            }
        }
        return sum;
    }

    @Test
    void agreesWithADirectSumOfModesOnBothSidesOfThePole() {
        Signal strain = Waveform.of(inspiral, amplitudes, 1, 1).strain(1.1, 0.4);
        for (double share : new double[] {0.02, 0.95}) {
            State state = inspiral.at(share * inspiral.seconds());
            assertThat(Math.signum(state.orbit().x())).isEqualTo(Math.signum(0.5 - share));
            Complex expected = directSum(state, 1.1, 0.4, 0.01);
            Complex got = at(strain, state.seconds()).divide(SCALE);
            assertThat(got.subtract(expected).norm())
                    .isLessThan(2e-4 * 2 / state.orbit().p());
        }
    }

    @Test
    void theFastSumIsThePlainOneInEveryPieceAndDirection() {
        Inspiral backwards = Evolver.of(ToyGrid.of(((Chart) inspiral.data().region()).lattice()), BINARY)
                .withStopP(20)
                .evolve(new Orbit(SPIN, 19, 0.02, -0.008));
        for (Inspiral run : List.of(inspiral, backwards)) {
            Signal signal = Waveform.of(run, amplitudes, 1, 1).multipole(3, -2);
            double start = Math.min(0, run.seconds());
            double[] real = new double[20_001];
            double[] imaginary = new double[real.length];
            double step = Math.abs(run.seconds()) / (real.length - 1);
            signal.sample(start, step, real, imaginary);
            for (int i = 0; i < real.length; i += 2500) {
                State state = run.at(start + i * step);
                Complex plain = Complex.ZERO;
                for (int k = -10; k <= 10; k++) {
                    for (int n = -6; n <= 6; n++) {
                        double angle = SampleTest.triple(state.phases()).dot(new Triple(n, k, -2));
                        plain = plain.add(amplitudes
                                .at(state.orbit(), new ModeIndex(3, -2, k, n))
                                .multiply(new Complex(0, -angle).exp()));
                    }
                }
                assertThat(new Complex(real[i], imaginary[i])
                                .divide(2 * SCALE)
                                .subtract(plain)
                                .norm())
                        .isLessThan(1e-8);
            }
        }
    }

    @Test
    void thePolarisationsAreTheSumOfTheSphericalModes() {
        Waveform waveform = Waveform.of(inspiral, amplitudes, 1, 1);
        double time = inspiral.seconds() / 3;
        Complex sum = Complex.ZERO;
        for (int l = 2; l <= 12; l++) {
            for (int m = -l; m <= l; m++) {
                sum = sum.add(at(waveform.multipole(l, m), time)
                        .multiply(new Complex(0, m * 0.4).exp())
                        .multiply(SphericalHarmonics.value(-2, l, m, 2)));
            }
        }
        assertThat(at(waveform.strain(2, 0.4), time).subtract(sum).norm()).isLessThan(1e-6 * SCALE);
    }

    @Test
    void theChosenModesHoldTheirShareOfThePower() {
        Signal all = Waveform.of(inspiral, amplitudes, 1, 1).strain(1.1, 0);
        Signal some = Waveform.of(inspiral, amplitudes, 1, 0.999).strain(1.1, 0);
        double[][] h = new double[4][20_000];
        all.sample(0, 500, h[0], h[1]);
        some.sample(0, 500, h[2], h[3]);
        double total = 0;
        double lost = 0;
        for (int i = 0; i < h[0].length; i++) {
            total += h[0][i] * h[0][i] + h[1][i] * h[1][i];
            lost += Math.pow(h[0][i] - h[2][i], 2) + Math.pow(h[1][i] - h[3][i], 2);
        }
        assertThat(lost / total).isBetween(3e-4, 1.2e-3);
        assertThat(some.modes()).isLessThan(all.modes() / 10);
        assertThat(some.highestFrequency()).isLessThan(all.highestFrequency());
    }

    /** A mode that was gained or lost whole would give second differences of some thousands. */
    @Test
    void theStrainIsSmoothWhileItsModesChange() {
        Waveform waveform = Waveform.of(inspiral, amplitudes, 1, 0.999);
        double step = 2e-3;
        List<Signal> signals = IntStream.range(0, 60)
                .mapToObj(i -> waveform.strain(1 + i * step, 0))
                .toList();
        assertThat(signals.stream().map(Signal::modeIndices).distinct()).hasSizeGreaterThan(1);
        List<Complex> h = signals.stream()
                .map(signal -> at(signal, 1e5).multiply(20 / SCALE))
                .toList();
        for (int i = 1; i + 1 < h.size(); i++) {
            assertThat(h.get(i + 1)
                                    .add(h.get(i - 1))
                                    .subtract(h.get(i).multiply(2))
                                    .norm()
                            / (step * step))
                    .isLessThan(200);
        }
    }

    @Test
    void theFisherMatrixHoldsOverThreeDecadesOfStep() {
        double[] source = {1e6, 100, SPIN, 19.9, 0.03, 0.005, 1, 0.8, 2, 1.3, 0.4, 1, 2, 3};
        EmriGenerator generator = EmriGenerator.of(
                grid.interpolated(),
                new Amplitudes(LatticeLoader.load(grid.lattice(), grid.amplitudeRows(), OptionalDouble.empty())));
        List<FisherMatrix> matrices = FisherMatrix.of(generator.withPowerShare(0.999), source, 0.03, 500, 1e-3, 1e-6);
        assertThat(matrices.get(1).distanceTo(matrices.get(0))).isLessThan(1e-3);
    }

    @Test
    void givenModesAreSummedWhole() {
        Waveform waveform = Waveform.of(inspiral, amplitudes, 1, 0.5);
        Signal all = Waveform.of(inspiral, amplitudes, 1, 1).strain(1.1, 0);
        assertThat(at(waveform.withModes(all.modeIndices()).strain(1.1, 0), 1e5))
                .isEqualTo(at(all, 1e5));

        ModeIndex mode = new ModeIndex(2, -1, -1, -1);
        Signal one = waveform.withModes(List.of(mode)).multipole(2, -1);
        assertThat(one.modeIndices()).containsExactly(new ModeIndex(2, 1, 1, 1));
        Complex expected = amplitudes.at(inspiral.at(0).orbit(), mode).multiply(new Complex(0, 1 + 2 + 3).exp());
        assertThat(at(one, 0).divide(2 * SCALE).divide(expected).subtract(1).norm())
                .isLessThan(1e-7);
    }

    @Test
    void theAmplitudeErrorCoversThatOfACoarserGrid() {
        Lattice fine = grid.lattice();
        Amplitudes coarse = grid.on(Lattice.of(fine.a(), new Axis(19, 20, 2), new Axis(0, 0.05, 2), fine.x()))
                .amplitudes(SPIN);
        Signal rough = Waveform.of(inspiral, coarse, 1, 1).strain(1.1, 0);
        Signal better = Waveform.of(inspiral, amplitudes, 1, 1).strain(1.1, 0);
        double error = 0;
        double power = 0;
        for (int i = 0; i < 20; i++) {
            double time = inspiral.seconds() * i / 20;
            error += Math.pow(at(rough, time).subtract(at(better, time)).norm(), 2);
            power += Math.pow(at(better, time).norm(), 2);
        }
        assertThat(rough.amplitudeError() / Math.sqrt(error / power)).isBetween(1.0, 10.0);
    }

    @Test
    void theQuadrupoleFormulaIsTheLimit() {
        double previous = 1;
        for (double p : new double[] {100, 1000}) {
            for (int x : new int[] {1, -1}) {
                SolvedGrid wide = SolvedGrid.of(
                        Lattice.of(Axis.fixed(0.5), new Axis(0.99 * p, p, 3), Axis.fixed(0), Axis.fixed(x)), SETTINGS);
                Inspiral slow =
                        Evolver.of(wide.interpolated(), BINARY).withYears(0.1).evolve(new Orbit(0.5, p, 0, x));
                Signal h22 = Waveform.of(slow, wide.amplitudes(0.5), 1, 1).multipole(2, 2);
                Complex expected = new Complex(0, -2 * slow.end().phases().phi())
                        .exp()
                        .multiply(-8 * Math.sqrt(Math.PI / 5) * SCALE / p);
                double deviation =
                        at(h22, slow.seconds()).divide(expected).subtract(1).norm();
                // The first corrections are of order 1/p, and a phase of order ln p/p^(3/2).
                assertThat(deviation).isLessThan(6 / p).isLessThan(previous);
                assertThat(h22.highestFrequency() * Math.PI * BINARY.timeUnit() * Math.pow(p, 1.5))
                        .isCloseTo(1, within(1e-3));
            }
            previous = 1 / p;
        }
    }

    @Test
    void refusesWhatItDoesNotCover() {
        Waveform waveform = Waveform.of(inspiral, amplitudes, 1, 0.9);
        assertThatThrownBy(() -> at(waveform.strain(1, 0), 1.001 * inspiral.seconds()))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> waveform.strain(45, 0)).hasMessageContaining("radians");
        assertThatThrownBy(() -> amplitudes.at(new Orbit(0.7, 20, 0, 0), new ModeIndex(2, 2, 0, 0)))
                .hasMessageContaining("read them at a = 0.7");
        assertThatThrownBy(() -> amplitudes.at(new Orbit(SPIN, 21, 0, 0), new ModeIndex(2, 2, 0, 0)))
                .hasMessageContaining("outside the grid");
    }
}
