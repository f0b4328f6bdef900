package org.kerrgrid.internal.radial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.kerrgrid.TestOrbits;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.harmonics.SpheroidalHarmonic;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;

class RadialSolutionsTest {
    private static final Precision PRECISION = Precision.of(1e-14);

    private static RadialSolutions solve(RadialRange range, int l, int m, double omega) {
        Workspace space = Workspace.ofThread(false);
        space.begin(1, false);
        double lambda = SpheroidalHarmonic.of(l, m, range.hole.a() * omega).lambda();
        Real frequency = space.row(lane -> omega);
        Real eigenvalue = space.row(lane -> lambda);
        Boundaries ends = Boundaries.solve(range, l, m, frequency, eigenvalue, true, PRECISION);
        return RadialSolutions.of(range, m, frequency, eigenvalue, ends, PRECISION);
    }

    private static RadialRange range(Orbit orbit) {
        return new RadialRange(Constants.of(orbit.a(), orbit.p(), orbit.e(), orbit.x()));
    }

    /** At a = ω = 0 and l = 2, R_in is Δ² exactly. */
    @Test
    void theStaticQuadrupoleIsTheSquareOfDelta() {
        RadialRange range = range(new Orbit(0, 10, 0.6, 1));
        RadialSolutions solutions = solve(range, 2, 0, 0);
        for (int i = 0; i < solutions.mesh().centres.length; i++) {
            double ratio = range.hole
                    .delta(DD.of(solutions.mesh().centres[i]))
                    .div(range.hole.delta(DD.of(range.low)))
                    .hi();
            assertThat(solutions
                            .in()
                            .get(i)
                            .get(0)
                            .divide(ratio * ratio)
                            .subtract(1)
                            .norm())
                    .isLessThan(1e-13);
        }
    }

    /** With R = e^{iχ}y, W = e^{2iχ}(y_in y_up′ − y_up y_in′)/Δ. */
    @Test
    void theWronskianIsTheSameAcrossTheOrbit() {
        TestOrbits.generic(7, 4, 0.8).map(RadialSolutionsTest::range).forEach(range -> {
            for (double omega : new double[] {-0.4, 0, 1e-3, 1.5}) {
                RadialSolutions solutions = solve(range, 6, 3, omega);
                for (int i = 0; i < solutions.mesh().centres.length; i++) {
                    double height = solutions.mesh().centres[i];
                    Cplx in = solutions.in().get(i);
                    Cplx up = solutions.up().get(i);
                    DD[] phase = range.wavePhase(DD.of(height));
                    Complex wronskian = in.get(0)
                            .multiply(up.row(1).get(0))
                            .subtract(up.get(0).multiply(in.row(1).get(0)))
                            .multiply(new Complex(0, 2 * (omega * phase[0].hi() + 3 * phase[1].hi())).exp())
                            .divide(Mesh.unit(height)
                                    * range.hole.delta(DD.of(height)).hi());
                    assertThat(wronskian
                                    .divide(solutions.wronskian().get(0))
                                    .subtract(1)
                                    .norm())
                            .isLessThan(1e-9);
                }
            }
        });
    }

    /** The solutions with their boundary values belong to the hole alone, so their Wronskian is that of any orbit. */
    @Test
    void theNormalisedWronskianDoesNotDependOnTheOrbit() {
        List<Complex> inverses = Stream.of(new Orbit(0.9, 4, 0.2, 1), new Orbit(0.9, 30, 0.6, 1))
                .map(orbit -> {
                    RadialSolutions solutions = solve(range(orbit), 3, 2, 0.3);
                    return solutions
                            .inScale()
                            .divide(solutions
                                    .upScale()
                                    .divide(solutions.wronskian().reciprocal()))
                            .get(0);
                })
                .toList();
        assertThat(inverses.get(0).divide(inverses.get(1)).subtract(1).norm()).isLessThan(1e-10);
    }
}
