package org.kerrgrid.evolver;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.harmonics.SphericalHarmonics;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;

class EmriGeneratorTest {
    private static final Settings SETTINGS = Settings.of(List.of(Product.FLUXES, Product.AMPLITUDES))
            .withFluxTolerance(1e-3)
            .withAmplitudeFloor(1e-3);

    /** So wide that the quadrupole formula holds to about 1/√p, and that the spin hardly matters. */
    private static final double P = 1e4;

    private static final double M1 = 1e3;
    private static final double M2 = 100;
    private static final double MU = M1 * M2 / (M1 + M2);
    private static final double SPIN = 0.5;

    /** μ/distance at a gigaparsec. */
    private static final double SCALE = MU * 1476.6250 / 3.0856776e25;

    /** About an orbit. */
    private static final double YEARS = 1e-3;

    private static final double STEP = 1000;

    private static Amplitudes amplitudes;
    private static EmriGenerator generator;

    @BeforeAll
    static void solve() {
        SolvedGrid grid = SolvedGrid.of(
                Lattice.of(Axis.fixed(SPIN), new Axis(P - 1, P, 2), new Axis(0, 0.02, 2), new Axis(-1, 1, 5)),
                SETTINGS);
        amplitudes = grid.amplitudes(SPIN);
        generator = EmriGenerator.of(grid.interpolated(), amplitudes).withPowerShare(1);
    }

    /** The seven angles are qS, phiS, qK, phiK, Phi_phi0, Phi_theta0 and Phi_r0. */
    private static EmriParameters source(double a, double e, double x, double[] v) {
        return new EmriParameters(M1, M2, a, P, e, x, 1, v[0], v[1], v[2], v[3], v[4], v[5], v[6]);
    }

    private static double[] angles(Random random) {
        double[] angles = random.doubles(7, 0, 2 * PI).toArray();
        angles[0] /= 2;
        angles[2] /= 2;
        return angles;
    }

    private static Complex strain(EmriParameters source, int sample) {
        double[] h = generator.generate(source, YEARS).strain(STEP, false);
        return new Complex(h[2 * sample], h[2 * sample + 1]).divide(SCALE);
    }

    /** From the tests of FastEMRIWaveforms 2.1, whose amplitudes are −2 times ours. */
    @Test
    void theAmplitudesAreThoseOfFastEmriWaveforms() {
        Orbit orbit = new Orbit(0.36158837, 72.94420732, 0.39375, 1);
        Complex ours = SolvedGrid.of(
                        Lattice.of(Axis.fixed(orbit.a()), Axis.fixed(orbit.p()), Axis.fixed(orbit.e()), Axis.fixed(1)),
                        SETTINGS.withAmplitudeFloor(1e-5))
                .amplitudes(orbit.a())
                .at(orbit, new ModeIndex(3, 3, 0, 0));
        Complex theirs = new Complex(5.869887391976143e-05, 0.00136010620358342);
        assertThat(ours.multiply(-2).divide(theirs).subtract(1).norm()).isLessThan(1e-6);
    }

    /**
     * The steps of {@code GenerateEMRIWaveform} at t = 0: make x0 positive, sum the modes of a prograde orbit at φ = −π/2,
     * change the sign and rotate. They would use a negative spin for retrograde orbits, which at this p changes 10⁻⁶.
     */
    private static Complex asFastEmriWaveforms(EmriParameters s) {
        boolean flip = s.x0() < 0;
        double qK = flip ? PI - s.qK() : s.qK();
        double gap = s.phiS() - s.phiK() - (flip ? PI : 0);
        double azimuth = s.phiPhi0() + (flip ? PI : 0);
        double theta = Math.acos(-sin(s.qS()) * sin(qK) * cos(gap) - cos(s.qS()) * cos(qK));
        Complex sum = Complex.ZERO;
        for (int l = 2; l <= 5; l++) {
            for (int m = -l; m <= l; m++) {
                for (int n = -3; n <= 3; n++) {
                    Complex theirs = amplitudes
                            .at(new Orbit(SPIN, P, s.e0(), 1), new ModeIndex(l, m, 0, n))
                            .multiply(-2 * SphericalHarmonics.value(-2, l, m, theta));
                    sum = sum.subtract(theirs.multiply(new Complex(0, -m * (PI / 2 + azimuth) - n * s.phiR0()).exp()));
                }
            }
        }
        double psi = -Math.atan2(cos(s.qS()) * sin(qK) * cos(gap) - cos(qK) * sin(s.qS()), sin(qK) * sin(gap));
        double plus = sum.getReal();
        double cross = -sum.getImaginary();
        return new Complex(cos(2 * psi) * plus - sin(2 * psi) * cross, -(sin(2 * psi) * plus + cos(2 * psi) * cross));
    }

    @Test
    void equatorialOrbitsFollowFastEmriWaveforms() {
        Random random = new Random(1);
        for (int trial = 0; trial < 16; trial++) {
            EmriParameters source = source(trial % 2 == 0 ? SPIN : -SPIN, 0.02, trial % 4 < 2 ? 1 : -1, angles(random));
            assertThat(strain(source, 0).subtract(asFastEmriWaveforms(source)).norm() * P)
                    .isLessThan(2e-4);
        }
    }

    private static Triple unit(double theta, double phi) {
        return new Triple(sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta));
    }

    private static Triple cross(Triple u, Triple v) {
        return new Triple(
                u.theta() * v.phi() - u.phi() * v.theta(),
                u.phi() * v.r() - u.r() * v.phi(),
                u.r() * v.theta() - u.theta() * v.r());
    }

    /** h_ij = (4μ/p distance)(v_i v_j − n_i n_j) for a circular orbit at the unit vector n, moving along v. */
    @Test
    void inclinedOrbitsFollowTheQuadrupoleFormulaInTheEclipticFrame() {
        Random random = new Random(2);
        for (double x : new double[] {0.7, 0, -0.3, -0.9}) {
            for (double a : new double[] {SPIN, -SPIN}) {
                EmriParameters s = source(a, 0, x, angles(random));
                Triple axis = unit(s.qK(), s.phiK());
                Triple across = cross(unit(s.qS(), s.phiS()), axis);
                Triple xAxis = across.times(1 / Math.sqrt(across.dot(across)));
                double rise = s.phiPhi0() - s.phiTheta0();
                Triple level = xAxis.times(cos(rise)).plus(cross(axis, xAxis).times(sin(rise)));
                Triple top = level.times(x).plus(axis.times(Math.sqrt(1 - x * x)));
                Triple ahead = cross(axis, level);
                double advance = 7 * STEP / ((M1 + M2) * Binary.SOLAR_SECONDS) / Math.pow(P, 1.5);
                double polar = s.phiTheta0() + (x < 0 ? 2 * rise - PI : 0) + advance;
                Triple n = top.times(cos(polar)).plus(ahead.times(sin(polar)));
                Triple v = top.times(-sin(polar)).plus(ahead.times(cos(polar)));
                // The axes of polarisation are −e_φ and −e_θ, which are right-handed for waves that travel along −R.
                Triple first = unit(PI / 2, s.phiS() - PI / 2);
                Triple second = unit(s.qS() - PI / 2, s.phiS());
                Complex onV = new Complex(v.dot(first), -v.dot(second));
                Complex onN = new Complex(n.dot(first), -n.dot(second));
                Complex expected = onV.multiply(onV).subtract(onN.multiply(onN)).multiply(2);
                assertThat(strain(s, 7).multiply(P).subtract(expected).norm())
                        .as("a = %s, x = %s", a, x)
                        .isLessThan(0.1);
            }
        }
    }

    @Test
    void theStrainIsContinuousInTheInclination() {
        double[] angles = angles(new Random(3));
        for (double a : new double[] {SPIN, -SPIN}) {
            for (double x : new double[] {0, -0.1, -0.2, -1 + 1e-14, 1 - 1e-14}) {
                Complex above = strain(source(a, 0.01, x + 1e-14, angles), 20);
                Complex below = strain(source(a, 0.01, x - 1e-14, angles), 20);
                assertThat(above.subtract(below).norm()).isLessThan(1e-5 * above.norm());
            }
        }
    }

    @Test
    void theQuadrupoleOfARetrogradeOrbitHasItsUsualLabels() {
        List<ModeIndex> modes = List.of(new ModeIndex(2, 2, 0, 1));
        EmriParameters source = source(SPIN, 0.02, -1, angles(new Random(4)));
        EmriSignal signal = generator.withModes(modes).generate(source, YEARS);
        assertThat(signal.modes()).isEqualTo(modes);
        double orbital = 1 / (2 * PI * (M1 + M2) * Binary.SOLAR_SECONDS * Math.pow(P, 1.5));
        assertThat(signal.signal().highestFrequency() / orbital).isCloseTo(3, within(1e-2));
    }

    @Test
    void lengthsAreInSiderealYearsAndPaddedAfterAPlunge() {
        EmriParameters source = source(SPIN, 0, 1, new double[7]);
        assertThat(generator.generate(source, 1).strain(5000, false)).hasSize(2 * 6312);
        EmriSignal plunging = generator.withSeparatrixMargin(P - 4.4).generate(source, 1e4);
        int live = (int) (plunging.inspiral().seconds() / 1e8) + 1;
        double[] padded = plunging.strain(1e8, true);
        assertThat(padded).hasSize(2 * 3156).startsWith(plunging.strain(1e8, false));
        assertThat(padded[2 * live - 2]).isNotZero();
        assertThat(Stream.iterate(2 * live, i -> i < padded.length, i -> i + 1).map(i -> padded[i]))
                .containsOnly(0.0);
    }

    @Test
    void refusesToEndAtTheEdgeOfTheGrid() {
        assertThatThrownBy(() -> generator.generate(source(SPIN, 0, 1, new double[7]), 1e9))
                .hasMessageContaining("edge of the grid");
        assertThatThrownBy(() -> source(-1, 0, 1, new double[7])).hasMessageContaining("-1 < a < 1");
    }
}
