package org.kerrgrid.internal.products.resonances;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.regularization.Completion;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.spectrum.FamilySum;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.internal.spectrum.Sums;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.ResonantHarmonic;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.point.TripleEstimate;

class ResonancePlanTest {
    private static final Resonance TWO_THREE = new Resonance(2, 3);
    private static final Orbit ORBIT = TWO_THREE.orbit(0.9, 0.3, 0.5);

    private static List<ResonantHarmonic> solve(Orbit orbit, double tolerance, boolean conservative) {
        Settings settings = Settings.of(List.of(Product.RESONANCES))
                .withResonances(new Settings.Resonances(tolerance, 1e-12, conservative));
        PointResult result = PointSolver.solve(orbit, settings, ModeSink.NONE, 2);
        assertThat(result.status()).as(result.message()).isEqualTo(Status.OK);
        return result.resonantHarmonics();
    }

    private static double distance(Triple first, Triple second) {
        return RadiativeMeasure.largest(first.minus(second));
    }

    @Test
    void theRadiativePartIsThatOfPybhptAndItsErrorHolds() {
        List<ResonantHarmonic> fine = solve(ORBIT, 5e-6, false);
        Triple value = fine.get(0).radiative().value();
        // Summed from the amplitudes of pybhpt 0.9.11, to about 1e-9.
        assertThat(distance(value, new Triple(-3.475e-6, -3.892e-7, -1.39e-7))).isLessThan(1e-9);
        assertThat(fine).extracting(ResonantHarmonic::harmonic).containsExactly(1, 2);
        assertThat(fine.get(0).conservative()).isNull();

        TripleEstimate coarse = solve(ORBIT, 1e-2, false).get(0).radiative();
        assertThat(distance(coarse.value(), value)).isBetween(coarse.error() / 30, coarse.error());
    }

    /** The definition c = i Σ (k + d)_i H_{k+d,k}, from the table of Ĝ and with the mirror modes taken from −d. */
    @Test
    void bothShortFormulasAgreeWithTheDefinition() {
        List<ModeSink.GreenElement> elements = new ArrayList<>();
        PointSolver.solve(
                ORBIT,
                Settings.of(List.of(Product.GREEN)).withGreen(new Settings.Green(2, 3, 1e-14)),
                new ModeSink() {
                    @Override
                    public void amplitude(Amplitude row) {}

                    @Override
                    public void green(GreenElement row) {
                        elements.add(row);
                    }
                },
                1);
        Triple real = Triple.ZERO;
        Triple imaginary = Triple.ZERO;
        for (ModeSink.GreenElement row : elements) {
            Triple field = new Triple(row.fieldN(), row.fieldK(), row.source().m());
            Triple shift = new Triple(
                    row.fieldN() - row.source().n(), row.fieldK() - row.source().k(), 0);
            Complex h = row.value().multiply(-Math.PI);
            if (shift.equals(TWO_THREE.shift())) {
                real = real.plus(field.times(-h.getImaginary()));
                imaginary = imaginary.plus(field.times(h.getReal()));
            } else if (row.source().m() > 0 && shift.equals(new Triple(-3, 2, 0))) {
                real = real.plus(field.times(-h.getImaginary()));
                imaginary = imaginary.plus(field.times(-h.getReal()));
            }
        }

        List<FieldHarmonic> fields = ResonancePlan.fields(TWO_THREE, 1);
        Request nearZone = Request.of(Request.Quantity.GREEN).withFields(fields);
        Triple radiative = RadiativeMeasure.coefficient(quadrupole(RadiativeSeries.goal(2, fields, 1e-14, 1e-2)), 0);
        double hamiltonian = quadrupole(Goal.sum(2, new ConservativeMeasure(fields), 1e-14, nearZone, 1e-15))
                .get(0);
        assertThat(distance(radiative, real)).isLessThan(1e-5 * Math.abs(real.r()));
        assertThat(distance(TWO_THREE.shift().times(hamiltonian / 2), imaginary))
                .isLessThan(1e-4 * Math.abs(imaginary.r()));
    }

    private static Sums quadrupole(Goal goal) {
        ParticleSource source = new ParticleSource(ORBIT);
        List<Sums> parts = new ArrayList<>();
        for (int m = 0; m <= 2; m++) {
            parts.add(new FamilySum(source, goal, m).solve().total().sums().get(0));
        }
        return parts.stream().reduce(Sums::plus).orElseThrow();
    }

    @Test
    void theCompletionHasNoResonantMode() {
        FieldHarmonic field = ResonancePlan.fields(TWO_THREE, 1).get(0);
        assertThat(Completion.mode(new ParticleSource(ORBIT), field.shift()).value())
                .isCloseTo(0, within(1e-16));
        assertThat(Math.abs(Completion.mode(new ParticleSource(new Orbit(0.9, 7, 0.3, 0.5)), field.shift())
                        .value()))
                .isGreaterThan(1e-10);
    }

    @Test
    void theConservativePartIsNotZeroAndItsErrorHolds() {
        Estimate mode = solve(ORBIT, 7e-4, true).get(0).hamiltonian();
        // The same sum taken to l = 28.
        assertThat(mode.value()).isCloseTo(-3.8191e-8, within(mode.error()));
        assertThat(mode.error()).isLessThan(0.05 * Math.abs(mode.value()));
    }

    @Test
    void withoutSpinBothPartsVanish() {
        ResonantHarmonic first = solve(TWO_THREE.orbit(0, 0.2, 0.5), 1e-4, true).get(0);
        assertThat(distance(first.radiative().value(), Triple.ZERO)).isLessThan(1e-14);
        assertThat(first.hamiltonian().value()).isCloseTo(0, within(1e-13));
    }

    @Test
    void circularEquatorialAndDetunedOrbitsHaveNoTerms() {
        for (Orbit orbit : List.of(TWO_THREE.orbit(0.9, 0, 0.5), TWO_THREE.orbit(0.9, 0.3, -1))) {
            assertThat(solve(orbit, 1e-4, false).get(0).radiative()).isEqualTo(new TripleEstimate(Triple.ZERO, 0));
        }
        assertThat(solve(new Orbit(0.9, 7.8, 0.3, 0.5), 1e-4, false)).isEmpty();
    }
}
