package org.kerrgrid.modes;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.ModeSink.GreenElement;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

class SecondDerivativesTest {
    private static final Orbit GENERIC = new Orbit(0.9, 6, 0.3, 0.5);

    private static void assertClose(Complex got, Complex want, double relative) {
        assertThat(got.subtract(want).norm())
                .as("%s against %s", got, want)
                .isLessThanOrEqualTo(relative * want.norm());
    }

    /** The plain version takes the source on another orbit, and does not exchange it with the field. */
    @Test
    void theyMatchDifferencesOfThePlainVersion() {
        ModeIndex i = new ModeIndex(3, 2, 1, 1);
        double omega = Modes.solve(GENERIC, i).omega();
        double h = 2e-4;
        List<PlainGreen> solutions = List.of(-1, 0, 1).stream()
                .map(side -> new PlainGreen(GENERIC, i.l(), i.m(), omega + side * h))
                .toList();
        BiFunction<PlainGreen, Orbit, Complex> green = (plain, source) ->
                plain.element(plain.project(GENERIC, -1, 2), plain.project(source, i.k(), i.n()), i.k());
        GreenSecondDerivatives got = Modes.secondDerivatives(GENERIC, i, -1, 2);

        Complex curvature = green.apply(solutions.get(0), GENERIC)
                .add(green.apply(solutions.get(2), GENERIC))
                .subtract(green.apply(solutions.get(1), GENERIC).multiply(2))
                .divide(h * h);
        assertClose(got.byOmegaTwice(), curvature, 1e-5);

        Function<Orbit, Complex> slope = source -> green.apply(solutions.get(2), source)
                .subtract(green.apply(solutions.get(0), source))
                .divide(2 * h);
        for (DoubleFunction<Orbit> line : List.<DoubleFunction<Orbit>>of(
                s -> new Orbit(0.9, 6 + s, 0.3, 0.5),
                s -> new Orbit(0.9, 6, 0.3 + s, 0.5),
                s -> new Orbit(0.9, 6, 0.3, 0.5 + s))) {
            Orbit above = line.apply(1e-4);
            Orbit below = line.apply(-1e-4);
            Triple change =
                    Geodesic.of(above).actions().minus(Geodesic.of(below).actions());
            Complex predicted = requireNonNull(got.byOmegaAndActionR())
                    .multiply(change.r())
                    .add(requireNonNull(got.byOmegaAndActionTheta()).multiply(change.theta()))
                    .add(got.byOmegaAndActionPhi().multiply(change.phi()));
            assertClose(predicted, slope.apply(above).subtract(slope.apply(below)), 1e-5);
        }
    }

    /** On the diagonal, the slope changes from orbit to orbit by 2 ∂²Ĝ/∂ω∂J′ dJ + ∂²Ĝ/∂ω² dω. */
    @Test
    void theyGiveTheChangeOfTheSlopeBetweenCircularOrbits() {
        Orbit above = new Orbit(0.5, 10 + 1e-4, 0, 1);
        Orbit below = new Orbit(0.5, 10 - 1e-4, 0, 1);
        ModeIndex i = new ModeIndex(2, 2, 0, 0);
        Mode upper = Modes.solve(above, i);
        Mode lower = Modes.solve(below, i);
        GreenSecondDerivatives got = Modes.secondDerivatives(new Orbit(0.5, 10, 0, 1), i, 0, 0);
        double action =
                Geodesic.of(above).angularMomentum() - Geodesic.of(below).angularMomentum();
        assertClose(
                got.byOmegaAndActionPhi()
                        .multiply(2 * action)
                        .add(got.byOmegaTwice().multiply(upper.omega() - lower.omega())),
                upper.greenSlope().subtract(lower.greenSlope()),
                1e-8);
        assertThat(got.byOmegaAndActionR()).isNull();
        assertThat(got.byOmegaAndActionTheta()).isNull();
    }

    @Test
    void thoseOfAStaticModeAreTheLimitOfNearlyStaticOnes() {
        ModeIndex index = new ModeIndex(3, 2, -2, 0);
        GreenSecondDerivatives still = Modes.secondDerivatives(new Orbit(0, 10, 0.2, 0.6), index, -2, 1);
        GreenSecondDerivatives nearly = Modes.secondDerivatives(new Orbit(1e-7, 10, 0.2, 0.6), index, -2, 1);
        assertClose(nearly.byOmegaTwice(), still.byOmegaTwice(), 1e-6);
        assertClose(nearly.byOmegaAndActionPhi(), still.byOmegaAndActionPhi(), 1e-6);
    }

    private static List<GreenElement> table(Orbit orbit, boolean secondDerivatives) {
        List<GreenElement> rows = new ArrayList<>();
        ModeSink sink = new ModeSink() {
            @Override
            public void amplitude(Amplitude row) {}

            @Override
            public void green(GreenElement row) {
                rows.add(row);
            }
        };
        Settings settings =
                Settings.of(List.of(Product.GREEN)).withGreen(new Settings.Green(2, 1, 1e-5, secondDerivatives));
        PointSolver.solve(orbit, settings, sink, 2);
        return rows;
    }

    @Test
    void theTableHasThemOnRequestOnly() {
        Orbit orbit = new Orbit(0.7, 9, 0.2, 1);
        List<GreenElement> plain = table(orbit, false);
        List<GreenElement> full = table(orbit, true);
        assertThat(plain).allMatch(row -> row.secondDerivatives() == null);
        assertThat(full.stream().map(GreenElement::value).toList())
                .hasSizeGreaterThan(20)
                .isEqualTo(plain.stream().map(GreenElement::value).toList());
        assertThat(full).allMatch(row -> row.slope() != null && row.secondDerivatives() != null);
        for (GreenElement row : full) {
            if (row.source().n() == 0 || row.source().n() == 2) {
                GreenSecondDerivatives got = requireNonNull(row.secondDerivatives());
                GreenSecondDerivatives want = Modes.secondDerivatives(orbit, row.source(), row.fieldK(), row.fieldN());
                assertClose(got.byOmegaTwice(), want.byOmegaTwice(), 1e-6);
                assertClose(requireNonNull(got.byOmegaAndActionR()), requireNonNull(want.byOmegaAndActionR()), 1e-6);
            }
        }
    }
}
