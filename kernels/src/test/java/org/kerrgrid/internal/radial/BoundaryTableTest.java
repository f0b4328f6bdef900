package org.kerrgrid.internal.radial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.kerrgrid.TestOrbits;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.angular.Spheroidals;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.Precision;

class BoundaryTableTest {
    private static final Precision FINE = Precision.of(1e-15);
    private static final int LANES = 64;

    /** A batch from the table, the same solved at the table's precision, and the same solved finely. */
    private record Batch(Boundaries tabulated, Boundaries solved, Boundaries exact) {
        static Batch of(Orbit orbit, int l, int m, double[] frequencies, Precision precision) {
            Constants c = Constants.of(orbit.a(), orbit.p(), orbit.e(), orbit.x());
            RadialRange range = new RadialRange(c);
            BoundaryTable table = new BoundaryTable(range, l, m, new Spheroidals(l, m, precision), precision, true);
            table.expect(frequencies);
            Workspace space = Workspace.ofThread(false);
            space.begin(frequencies.length, true);
            Real omega = space.variable(space.row(frequencies), 0.5 / c.rMax().hi());
            Real lambda =
                    new Spheroidals(l, m, FINE).solve(omega.times(orbit.a())).lambda();
            return new Batch(
                    table.at(omega, lambda, true),
                    Boundaries.solve(range, l, m, omega, lambda, true, precision),
                    Boundaries.solve(range, l, m, omega, lambda, true, FINE));
        }

        boolean interpolated() {
            return !tabulated
                    .outer
                    .logDerivative()
                    .get(1)
                    .equals(solved.outer.logDerivative().get(1));
        }

        /** The largest relative errors of y′/y, of its slope and of y. */
        double[] errors(Function<Boundaries, Transport.Carried> side) {
            Transport.Carried found = side.apply(tabulated);
            Transport.Carried wanted = side.apply(exact);
            double[] errors = new double[3];
            for (int lane = 0; lane < LANES; lane++) {
                Complex ratio = wanted.logDerivative().get(lane);
                Complex slope = wanted.logDerivative().slopes().get(lane);
                errors[0] = Math.max(
                        errors[0],
                        found.logDerivative().get(lane).subtract(ratio).norm() / ratio.norm());
                errors[1] = Math.max(
                        errors[1],
                        found.logDerivative().slopes().get(lane).subtract(slope).norm()
                                / (ratio.norm() + slope.norm()));
                Complex change = new Complex(
                        found.value().logarithm(lane) - wanted.value().logarithm(lane),
                        found.value().argument(lane) - wanted.value().argument(lane));
                errors[2] = Math.max(errors[2], change.exp().subtract(1).norm());
            }
            return errors;
        }
    }

    private static double[] evenly(double low, double high, int count) {
        double[] frequencies = new double[count];
        Arrays.setAll(frequencies, i -> low + (high - low) * i / (count - 1));
        return frequencies;
    }

    @Test
    void interpolatedBoundariesAreGoodToTheirPrecisionOverTheDomain() {
        Random random = new Random(7);
        int interpolated = 0;
        for (int trial = 0; trial < 60; trial++) {
            Orbit orbit = TestOrbits.overTheDomain(random);
            int l = 2 + random.nextInt(30);
            double top = l * Math.pow(orbit.p() / (1 + orbit.e()), -1.5) * random.nextDouble();
            double low = Math.max(top / 5, top - 1.5);
            double[] frequencies = random.nextBoolean() ? evenly(low, top, LANES) : evenly(-top, -low, LANES);
            Precision precision = Precision.of(Math.pow(10, -4 - 8 * random.nextDouble()));
            Batch batch = Batch.of(orbit, l, random.nextInt(l + 1), frequencies, precision);
            if (batch.interpolated()) {
                interpolated++;
                for (double[] errors : new double[][] {batch.errors(b -> b.inner), batch.errors(b -> b.outer)}) {
                    assertThat(errors[0]).as("%s, l = %d", orbit, l).isLessThan(5 * precision.epsilon());
                    assertThat(errors[1]).as("%s, l = %d", orbit, l).isLessThan(100 * precision.epsilon());
                    assertThat(errors[2]).as("%s, l = %d", orbit, l).isLessThan(5 * precision.epsilon());
                }
            }
        }
        assertThat(interpolated).isGreaterThan(40);
    }

    @Test
    void fewModesAStaticOneAndAFinePrecisionAreSolvedFor() {
        Orbit orbit = new Orbit(0.9, 6, 0.3, 0.5);
        Precision usual = Precision.of(1e-9);
        assertThat(Batch.of(orbit, 5, 0, evenly(0.1, 0.4, LANES), usual).interpolated())
                .isTrue();
        assertThat(Batch.of(orbit, 5, 0, evenly(0.1, 0.9, 8), usual).interpolated())
                .isFalse();
        assertThat(Batch.of(orbit, 5, 0, evenly(0, 0.4, LANES), usual).interpolated())
                .isFalse();
        assertThat(Batch.of(orbit, 5, 0, evenly(0.1, 0.4, LANES), Precision.of(1e-13))
                        .interpolated())
                .isFalse();
    }
}
