package org.kerrgrid.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kerrgrid.TestOrbits;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.products.actionshift.ActionShiftMeasure;
import org.kerrgrid.internal.products.amplitudes.AmplitudeTable;
import org.kerrgrid.internal.products.fluxes.FluxMeasure;
import org.kerrgrid.internal.products.redshift.RedshiftMeasure;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.source.Zones;

class FamilySumTest {

    private static FamilySum.Total sum(
            ParticleSource source, int l, int m, Request request, double epsilon, Goal.Target... targets) {
        Goal goal = new Goal(l, List.of(targets), List.of(), request, epsilon);
        return new FamilySum(source, goal, m).solve().total();
    }

    /** The sum of one component over a box of harmonics that is far larger than the spectrum. */
    private static double box(ParticleSource source, int l, int m, Request request, Measure measure, int component) {
        List<HarmonicIndex> all = new ArrayList<>();
        int polar = source.torus().equatorial() ? 0 : l + m + 6;
        for (int k = -polar; k <= polar; k++) {
            for (int n = -60; n <= 60; n++) {
                all.add(new HarmonicIndex(k, n));
            }
        }
        return new Family(source, l, m, request, Precision.of(1e-14))
                .solve(all).stream()
                        .mapToDouble(mode -> RunningSums.of(measure, m, List.of(mode))
                                .get(component)
                                .hi())
                        .sum();
    }

    @Test
    void theSearchFindsEveryLobeOfTheFlux() {
        Request request = Request.of(Request.Quantity.AMPLITUDES);
        TestOrbits.generic(11, 4, 0.5).forEach(orbit -> {
            ParticleSource source = new ParticleSource(orbit);
            for (int m : new int[] {0, 4}) {
                double all = box(source, 5, m, request, new FluxMeasure(0, Triple.ZERO), FluxMeasure.INFINITY);
                Sums found = sum(
                                source,
                                5,
                                m,
                                request,
                                1e-10,
                                new Goal.Target(new FluxMeasure(1 / all, Triple.ZERO), 1e-5))
                        .sums()
                        .get(0);
                assertThat(found.get(FluxMeasure.INFINITY) / all).isCloseTo(1, within(3 * found.error()));
                assertThat(found.error()).isLessThan(1e-5);
            }
        });
    }

    /** The second orbit whirls, and its two bursts overlap where the differences of the terms do not show it. */
    @Test
    void stridesGiveTheSumOfEveryHarmonic() {
        Request request = Request.of(Request.Quantity.AMPLITUDES);
        for (Orbit orbit :
                List.of(new Orbit(0.9, 9, 0.85, 0.8), new Orbit(0.5, Separatrix.at(0.5, 0.8, -1) + 0.01, 0.8, -1))) {
            ParticleSource source = new ParticleSource(orbit);
            Goal unscaled = Goal.sum(9, new FluxMeasure(0, Triple.ZERO), 1, request, 1e-8);
            FluxMeasure measure = FluxMeasure.scaledTo(
                    new FamilySum(source, unscaled, 9).rough().sums().get(0));
            FamilySum.Total strided = new FamilySum(source, Goal.sum(9, measure, 1e-4, request, 1e-9), 9)
                    .solve()
                    .total();
            FamilySum.Total whole = FamilySum.ofEveryHarmonic(source, Goal.sum(9, measure, 1e-6, request, 1e-11), 9)
                    .solve()
                    .total();
            for (int i = 0; i < FluxMeasure.ABSOLUTE; i++) {
                double difference =
                        strided.sums().get(0).get(i) - whole.sums().get(0).get(i);
                assertThat(Math.abs(difference) * measure.unit(i)).isLessThan(1e-5);
            }
            assertThat(strided.modes()).isLessThan(whole.modes() * 3 / 4);
        }
    }

    @Test
    void stridesLoseNoRowOfTheAmplitudes() {
        ParticleSource source = new ParticleSource(new Orbit(0.9, 9, 0.8, 0.7));
        Goal goal = Goal.table(5, new AmplitudeTable(1e-7), 1e-5, Request.of(Request.Quantity.AMPLITUDES));
        List<List<HarmonicIndex>> rows = Stream.of(
                        new FamilySum(source, goal, 4), FamilySum.ofEveryHarmonic(source, goal, 4))
                .map(sum ->
                        sum.solve().listed().stream().map(SolvedMode::harmonic).toList())
                .toList();
        assertThat(rows.get(1)).hasSizeGreaterThan(100);
        assertThat(rows.get(0)).doesNotHaveDuplicates().containsAll(rows.get(1));
    }

    /** At m = 0 the static mode has no weight in the action shift, though its neighbours have. */
    @Test
    void theSearchLooksPastAModeWithoutWeight() {
        ParticleSource source = new ParticleSource(new Orbit(0.9, 6, 0.3, 1));
        Request request = Request.of(Request.Quantity.GREEN, Request.Quantity.SLOPES);
        Measure measure = new ActionShiftMeasure(9);
        Sums found = sum(source, 12, 0, request, 1e-12, new Goal.Target(measure, 1e-7))
                .sums()
                .get(0);
        assertThat(found.get(0)).isCloseTo(box(source, 12, 0, request, measure, 0), within(1e-8));
    }

    @Test
    void zonesKeepInDoublesWhatOtherwiseNeedsDoubleDoubles() {
        Orbit orbit = new Orbit(0.9, 7, 0.7, 1);
        ParticleSource source = new ParticleSource(orbit);
        double budget = 1e-11;
        List<FamilySum.Total> totals = Stream.of(null, Zones.of(orbit, 14, budget))
                .map(zones -> sum(
                        source,
                        14,
                        2,
                        Request.of(Request.Quantity.GREEN, Request.Quantity.SLOPES)
                                .withZones(zones),
                        1e-15,
                        new Goal.Target(new RedshiftMeasure(), budget),
                        new Goal.Target(new ActionShiftMeasure(23), 1e3 * budget)))
                .toList();
        assertThat(totals.get(0).epsilon()).isLessThan(1e-19);
        assertThat(totals.get(1).epsilon()).isGreaterThanOrEqualTo(Precision.DOUBLE);
        assertThat(totals.get(1).sums().get(0).get(0))
                .isCloseTo(totals.get(0).sums().get(0).get(0), within(budget));
        assertThat(totals.get(1).sums().get(1).get(0))
                .isCloseTo(totals.get(0).sums().get(1).get(0), within(1e3 * budget));
    }

    /** Only one family in four is solved twice, so one whose polar nodes fall short would spoil a sum unseen. */
    @Test
    void everyFamilyOfAHighMultipoleMeetsItsShareOfTheBudget() {
        ParticleSource source = new ParticleSource(new Orbit(0.9, 4.732855947091837, 0, 0.5));
        double budget = 1e-18;
        for (int m = 7; m <= 13; m++) {
            Goal goal = Goal.sum(36, new RedshiftMeasure(), budget, Request.of(Request.Quantity.GREEN), 1e-16);
            Sums plain = new FamilySum(source, goal, m).solve().total().sums().get(0);
            Sums fine = new FamilySum(source, goal.withEpsilon(1e-25), m)
                    .solve()
                    .total()
                    .sums()
                    .get(0);

            assertThat(Math.abs(plain.values().get(0).sub(fine.values().get(0)).hi()))
                    .isLessThan(0.1 * budget);
        }
    }
}
