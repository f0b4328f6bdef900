package org.kerrgrid.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.kerrgrid.BadInputException;
import org.kerrgrid.TestOrbits;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.source.Stencil;

class ModesTest {
    @Test
    void aMirrorImageAtZeroMIsTheModeSolvedByItself() {
        Family family = new Family(
                new ParticleSource(new Orbit(0.9, 7, 0.4, 0.5)),
                3,
                0,
                Request.of(
                        Request.Quantity.AMPLITUDES,
                        Request.Quantity.COUPLINGS,
                        Request.Quantity.GREEN,
                        Request.Quantity.SLOPES),
                Precision.of(1e-14));
        for (int k = 1; k <= 2; k++) {
            SolvedMode image = family.solve(List.of(new HarmonicIndex(k, 2), new HarmonicIndex(-k, -2)))
                    .get(0);
            SolvedMode alone = family.solve(List.of(new HarmonicIndex(-k, -2))).get(0);
            assertThat(image.harmonic()).isEqualTo(alone.harmonic());
            assertClose(image.waves().infinity().z(), alone.waves().infinity().z(), 1e-9);
            assertClose(image.waves().horizon().z(), alone.waves().horizon().z(), 1e-9);
            assertClose(image.diagonal().value(), alone.diagonal().value(), 1e-9);
            assertClose(image.diagonal().slope(), alone.diagonal().slope(), 1e-9);
            assertClose(
                    new Complex(image.couplings().get(0)),
                    new Complex(alone.couplings().get(0)),
                    1e-9);
        }
    }

    private static final Orbit GENERIC = new Orbit(0.9, 6, 0.3, 0.5);

    private static void assertClose(Complex got, Complex want, double relative) {
        assertThat(got.subtract(want).norm())
                .as("%s against %s", got, want)
                .isLessThanOrEqualTo(relative * want.norm());
    }

    private static ModeIndex draw(Random random, Orbit orbit) {
        int l = 2 + random.nextInt(5);
        int m = random.nextInt(2 * l + 1) - l;
        int turns = (int) Math.round(m * orbit.x()) + random.nextInt(3) - 1;
        return new ModeIndex(l, m, turns - (orbit.x() < 0 ? -m : m), random.nextInt(4) - 1);
    }

    /** The figures are pybhpt's (Z. Nasipak). */
    @Test
    @Tag("scalar")
    void amplitudesMatchPybhpt() {
        Mode mode = Modes.solve(new Orbit(0.9, 4, 0, 1), new ModeIndex(2, -2, 0, 0));
        assertThat(mode.lambda()).isCloseTo(2.66202602438238, within(1e-13));
        assertClose(mode.zInf(), new Complex(-2.80678650108057e-02, -7.47436233325768e-03), 1e-10);
        assertClose(mode.zHor(), new Complex(-1.84947526225801e-02, 1.37958510693403e-02), 1e-10);
        assertThat(mode.energyFluxHor()).isCloseTo(-2.63673105729368e-05, withinPercentage(1e-8));
    }

    @Test
    @Tag("scalar")
    void batchesInDoublesMatchThePlainVersionOnRandomOrbits() {
        Random random = new Random(3);
        TestOrbits.generic(4, 10, 0.5).forEach(orbit -> {
            ModeIndex i = draw(random, orbit);
            HarmonicIndex own = new HarmonicIndex(i.k(), i.n());
            List<HarmonicIndex> batch =
                    List.of(own, new HarmonicIndex(i.k() + 1, i.n() - 9), new HarmonicIndex(i.k() - 3, i.n() + 14));
            Request request = Request.of(Request.Quantity.AMPLITUDES, Request.Quantity.GREEN, Request.Quantity.SLOPES)
                    .withFields(List.of(new FieldHarmonic(new HarmonicShift(2, -1), 0)));
            SolvedMode tuned = new Family(new ParticleSource(orbit), i.l(), i.m(), request, Precision.of(1e-14))
                    .solve(batch).stream()
                            .filter(mode -> mode.harmonic().equals(own))
                            .findFirst()
                            .orElseThrow();
            BiFunction<Double, HarmonicShift, Complex> plain = (offset, d) -> {
                PlainGreen green = new PlainGreen(orbit, i.l(), i.m(), tuned.omega() + offset);
                return green.element(
                        green.project(orbit, i.k() + d.k(), i.n() + d.n()), green.project(orbit, i.k(), i.n()), i.k());
            };
            assertClose(tuned.diagonal().value(), plain.apply(0.0, HarmonicShift.NONE), 1e-8);
            assertClose(tuned.elements().get(1).value(), plain.apply(0.0, new HarmonicShift(2, -1)), 1e-8);
            double h = 1e-5;
            assertClose(
                    tuned.diagonal().slope(),
                    plain.apply(h, HarmonicShift.NONE)
                            .subtract(plain.apply(-h, HarmonicShift.NONE))
                            .divide(2 * h),
                    1e-4);
        });
    }

    @Test
    void theImaginaryPartOfGreenIsTheFlux() {
        Random random = new Random(5);
        TestOrbits.generic(6, 25, 0.7).forEach(orbit -> {
            Mode mode = Modes.solve(orbit, draw(random, orbit));
            double scale = mode.energyFluxInf() + Math.abs(mode.energyFluxHor());
            assertThat(Math.PI * mode.omega() * mode.green().getImaginary())
                    .isCloseTo(mode.energyFluxInf() + mode.energyFluxHor(), within(1e-12 * scale + 1e-28));
        });
    }

    @Test
    void theMirrorModeIsTheConjugate() {
        Random random = new Random(7);
        TestOrbits.generic(8, 10, 0.6).forEach(orbit -> {
            ModeIndex i = draw(random, orbit);
            Mode mode = Modes.solve(orbit, i, i.k() - 2, i.n() + 1);
            Mode mirror = Modes.solve(orbit, new ModeIndex(i.l(), -i.m(), -i.k(), -i.n()), 2 - i.k(), -i.n() - 1);
            assertClose(mirror.green(), mode.green().conjugate(), 1e-14);
            if (mode.zInf() != null) {
                assertClose(mirror.zInf(), mode.zInf().conjugate().multiply((i.l() + i.k()) % 2 == 0 ? 1 : -1), 1e-13);
            }
        });
    }

    @Test
    void greenIsSymmetricBetweenHarmonicsOfEqualFrequency() {
        Orbit resonant = TestOrbits.where(0.9, 0.3, 0.5, 5, 12, omega -> 3 * omega.r() - 2 * omega.theta());
        Mode forward = Modes.solve(resonant, new ModeIndex(3, 2, -1, 2), 1, -1);
        Mode backward = Modes.solve(resonant, new ModeIndex(3, 2, 1, -1), -1, 2);
        assertThat(forward.green().norm()).isGreaterThan(1e-6);
        assertClose(forward.green(), backward.green(), 1e-12);
    }

    /** Its radial solutions grow by 10¹⁸⁰ across the orbit, and the squares of their products are no doubles. */
    @Test
    void aSlowModeOfHighLKeepsItsMirrorSymmetryNearAnExtremalHorizon() {
        Orbit orbit = new Orbit(0.999, 1.94, 0.8, 1);
        Mode mode = Modes.solve(orbit, new ModeIndex(90, 0, 0, 1));
        assertThat(mode.green().norm()).isBetween(1e150, 1e200);
        assertThat(Modes.solve(orbit, new ModeIndex(90, 0, 0, -1)).green().getReal()
                        / mode.green().getReal())
                .isCloseTo(1, within(1e-12));
    }

    /** At aω near 48, D² is far below its rounding error in doubles. */
    @Test
    void modesStayFiniteWhereTheStarobinskyConstantVanishes() {
        ParticleSource source = new ParticleSource(new Orbit(0.999, 1.9327, 0.8, 1));
        List<HarmonicIndex> harmonics = IntStream.range(2440, 2456)
                .mapToObj(n -> new HarmonicIndex(0, n))
                .toList();
        Request request = Request.of(Request.Quantity.GREEN, Request.Quantity.SLOPES);
        assertThat(new Family(source, 35, 35, request, Precision.of(1e-16)).solve(harmonics))
                .allMatch(mode -> mode.diagonal().size() < mode.diagonal().scale()
                        && Double.isFinite(mode.diagonal().slope().norm()));
    }

    @Test
    void oddPolarShiftsAndAbsentHarmonicsVanish() {
        assertThat(Modes.solve(GENERIC, new ModeIndex(3, 2, 0, 0), 1, 0).green())
                .isEqualTo(Complex.ZERO);
        assertThat(Modes.solve(new Orbit(0.9, 6, 0, 1), new ModeIndex(3, 2, 0, 1))
                        .energyFluxInf())
                .isZero();
    }

    @Test
    void aStaticModeIsTheLimitOfNearlyStaticOnes() {
        ModeIndex index = new ModeIndex(3, 2, -2, 0);
        Mode still = Modes.solve(new Orbit(0, 10, 0.2, 0.6), index);
        Mode nearly = Modes.solve(new Orbit(1e-11, 10, 0.2, 0.6), index);
        assertThat(still.omega()).isZero();
        assertThat(still.zInf()).isNull();
        assertThat(nearly.omega()).isBetween(1e-15, 1e-12);
        assertClose(nearly.green(), still.green(), 1e-10);
        assertClose(nearly.greenSlope(), still.greenSlope(), 1e-9);
    }

    @Test
    void modesAreSmoothThroughTheSuperradiantEdge() {
        double a = 0.999;
        ModeIndex index = new ModeIndex(2, 2, 0, 7);
        double edge = a / (1 + Math.sqrt(1 - a * a));
        BiFunction<Double, Double, Mode> at = (p, step) -> Modes.solve(new Orbit(a, p + step, 0.3, 1), index);
        double p = TestOrbits.where(a, 0.3, 1, 1.8, 6, omega -> 2 * omega.phi() + 7 * omega.r() - edge)
                .p();
        Mode inside = at.apply(p, -1e-7);
        Mode outside = at.apply(p, 1e-7);
        assertThat(inside.energyFluxHor()).isPositive();
        assertThat(outside.energyFluxHor()).isNegative();
        assertClose(
                inside.green().add(outside.green()).divide(2), at.apply(p, 0.0).green(), 1e-9);
    }

    /** The paper's condition on ⟨J⁽¹⁾⟩: ⟨J⁽¹⁾_j⟩ ∂Ω^i/∂J_j = ½(∂/∂J_i − ∂/∂J′_i) Re H_kk(ω_k(J′); J, J′). */
    @Test
    void theActionShiftSolvesItsDefiningCondition() {
        ModeIndex i = new ModeIndex(3, 2, 1, 1);
        Triple harmonic = new Triple(i.n(), i.k(), i.m());
        BiFunction<Orbit, Orbit, Double> h = (field, source) -> {
            PlainGreen green = new PlainGreen(
                    GENERIC, i.l(), i.m(), Geodesic.of(source).frequencies().dot(harmonic));
            return -Math.PI
                    * green.element(green.project(field, i.k(), i.n()), green.project(source, i.k(), i.n()), i.k())
                            .getReal();
        };
        Stencil stencil = Stencil.of(GENERIC);
        Triple right = stencil.gradient(o -> (h.apply(o, GENERIC) - h.apply(GENERIC, o)) / 2);
        Triple shift = harmonic.times(
                Math.PI / 2 * Modes.solve(GENERIC, i).greenSlope().getReal());
        for (int component = 0; component < 3; component++) {
            int index = component;
            double left =
                    shift.dot(stencil.gradient(o -> Geodesic.of(o).frequencies().get(index)));
            assertThat(left).isCloseTo(right.get(index), withinPercentage(1e-3));
        }
    }

    @Test
    void labelsOutOfRangeAreRefused() {
        assertThatThrownBy(() -> new ModeIndex(2, 3, 0, 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("m = 3");
        assertThatThrownBy(() -> new ModeIndex(201, 0, 0, 0)).hasMessageContaining("from 2 to 200");
    }
}
