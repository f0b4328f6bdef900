package org.kerrgrid.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.kerrgrid.internal.numeric.DD;

/** Each kind of arithmetic against scalar double-doubles. */
@ParameterizedClass
@CsvSource({"false, false, 1e-14", "false, true, 1e-14", "true, false, 1e-29", "true, true, 1e-29"})
record ArithmeticTest(boolean wide, boolean vectorised, double tolerance) {
    private static final int LANES = 24;

    private Workspace space() {
        Workspace space = new Workspace(wide, vectorised);
        space.begin(LANES, true);
        return space;
    }

    private static DD x(int lane) {
        return DD.of(lane + 1).div(7);
    }

    private void assertNear(Real got, int lane, DD want) {
        assertThat(Math.abs(got.exact(lane).sub(want).hi())).isLessThan(tolerance * (1 + Math.abs(want.hi())));
    }

    @Test
    void functionsCarryTheirDerivatives() {
        Workspace space = space();
        Real x = space.variable(space.exactRow(ArithmeticTest::x), 1);
        Cplx wave = x.times(x).expI();
        Real inverseRoot = x.sqrt().reciprocal();
        for (int lane = 0; lane < LANES; lane++) {
            DD.Rotation turn = x(lane).square().rotation();
            assertNear(wave.re(), lane, turn.cos());
            assertNear(wave.im().slopes(), lane, turn.cos().mul(x(lane)).mul(2));
            assertNear(
                    inverseRoot.slopes(),
                    lane,
                    x(lane).sqrt().mul(x(lane)).reciprocal().mul(-0.5));
        }
    }

    @Test
    void matrixProductsSurviveCancellationAndRaggedEdges() {
        Workspace space = space();
        Random random = new Random(1);
        DD[][] entries = new DD[7][5];
        for (DD[] row : entries) {
            Arrays.setAll(row, j -> DD.of(random.nextGaussian()).div(3));
        }
        Real block = space.exactRow(ArithmeticTest::x)
                .scaled(Matrix.column(5, j -> DD.of(j - 2).div(3)));
        Real product = Matrix.of(7, 5, (i, j) -> entries[i][j]).times(block);
        for (int i = 0; i < 7; i++) {
            for (int lane = 0; lane < LANES; lane++) {
                DD sum = DD.ZERO;
                for (int j = 0; j < 5; j++) {
                    sum = sum.add(entries[i][j].mul(x(lane)).mul(j - 2).div(3));
                }
                assertNear(product.row(i), lane, sum);
            }
        }
    }

    /** y = exp(iwx) solves (1 + x/4 + x²/8) y″ + (1 − iw − iwx/4 − iwx²/8 + x) y′ − iw(1 + x) y = 0. */
    @Test
    void seriesSolveTheirEquationAndItsDerivative() {
        Workspace space = space();
        Cplx rate = Cplx.imaginary(space.variable(space.exactRow(ArithmeticTest::x), 1));
        Cplx one = Cplx.of(space.one());
        Cplx minus = rate.times(DD.of(-1));
        Cplx equation = space.stack(
                minus.plus(one),
                one.times(DD.of(0.25)),
                minus.times(DD.of(0.25)).plus(one),
                minus,
                one.times(DD.of(0.125)),
                minus.times(DD.of(0.125)),
                minus);
        Cplx series = space.complex(48);
        series.row(0).set(one);
        series.row(1).set(rate);
        PowerSeries.solve(equation, series);
        PowerSeries.Jet jet = PowerSeries.sum(series, space.one().times(0.5));
        for (int lane = 0; lane < LANES; lane++) {
            DD.Rotation turn = x(lane).mul(0.5).rotation();
            assertNear(jet.value().im(), lane, turn.sin());
            assertNear(jet.value().im().slopes(), lane, turn.cos().mul(0.5));
            assertNear(jet.derivative().re(), lane, turn.sin().mul(x(lane)).neg());
        }
    }
}
