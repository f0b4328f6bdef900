package org.kerrgrid.internal.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.numeric.WideComplex;

/** The joint sums against sums of single elements, and their exact derivatives against differences of those. */
class SummedFieldTest {
    /** The differences have an error of about the square of the stencil's step times the harmonic numbers. */
    private static final double OF_DIFFERENCES = 1e-7;

    @ParameterizedTest
    @CsvSource({
        "0.9, 6, 0.5, 0.5, 1e-14",
        "0.7, 10, 0.2, -0.4, 1e-18",
        "0.9, 8, 0.2, 0, 1e-14",
        "0.9, 7, 0, 0.3, 1e-14",
        "0.5, 9, 0.4, 1, 1e-14"
    })
    void theSumsAreThoseOfSingleElements(double a, double p, double e, double x, double epsilon) {
        ParticleSource source = new ParticleSource(new Orbit(a, p, e, x));
        Stencil stencil = source.stencil();
        List<HarmonicShift> shifts = HarmonicShift.upTo(source.orbit(), 2);
        List<HarmonicIndex> harmonics = new ArrayList<>();
        for (int k = x == 1 ? 0 : -5; k <= (x == 1 ? 0 : 4); k++) {
            for (int n = e == 0 ? 0 : -3; n <= (e == 0 ? 0 : 7); n++) {
                harmonics.add(new HarmonicIndex(k, n));
            }
        }
        List<FieldHarmonic> fields = new ArrayList<>();
        for (int orbit = 0; orbit <= stencil.neighbours().size(); orbit++) {
            for (HarmonicShift d : shifts) {
                fields.add(new FieldHarmonic(d, orbit));
            }
        }
        Precision precision = Precision.of(epsilon);
        Family family =
                new Family(source, 3, 1, Request.of(Request.Quantity.GREEN).withFields(fields), precision);
        List<SolvedMode> modes = family.solve(harmonics);
        SummedField field = family.sumField(harmonics, shifts, precision);
        double size = modes.stream().mapToDouble(mode -> mode.diagonal().size()).sum();
        for (int shift = 0; shift < shifts.size(); shift++) {
            HarmonicShift d = shifts.get(shift);
            FieldHarmonic own = new FieldHarmonic(d, 0);
            assertNear(field.plain(shift), sum(modes, own, k -> 1), 1e-11 * size);
            assertNear(field.timesN(shift), sum(modes, own, HarmonicIndex::n), 1e-10 * size);
            assertNear(field.timesK(shift), sum(modes, own, HarmonicIndex::k), 1e-10 * size);
            for (int action = 0; action < 3; action++) {
                WideComplex difference = WideComplex.ZERO;
                for (int j = 0; j < stencil.weights().size(); j++) {
                    difference = difference.plus(sum(modes, new FieldHarmonic(d, j + 1), k -> 1)
                            .minus(sum(modes, own, k -> 1))
                            .times(DD.of(stencil.weights().get(j).get(action))));
                }
                assertNear(field.byAction(shift, action), difference, OF_DIFFERENCES * size);
            }
        }
    }

    private static WideComplex sum(
            List<SolvedMode> modes, FieldHarmonic field, Function<HarmonicIndex, Integer> weight) {
        WideComplex sum = WideComplex.ZERO;
        for (SolvedMode mode : modes) {
            sum = sum.plus(mode.element(field).exact().times(DD.of(weight.apply(mode.harmonic()))));
        }
        return sum;
    }

    private static void assertNear(WideComplex got, WideComplex want, double tolerance) {
        WideComplex difference = got.minus(want);
        assertThat(new Complex(difference.re().hi(), difference.im().hi()).norm())
                .isLessThan(tolerance);
    }
}
