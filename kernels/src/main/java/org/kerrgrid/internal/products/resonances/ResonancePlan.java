package org.kerrgrid.internal.products.resonances;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.geodesic.OrbitAverages;
import org.kerrgrid.internal.multipoles.MultipoleSeries;
import org.kerrgrid.internal.multipoles.ProductPlan;
import org.kerrgrid.internal.multipoles.ResultParts;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.products.fluxes.FluxSeries;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.spectrum.FamilySum;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.internal.spectrum.Sums;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.ResonantHarmonic;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.TripleEstimate;

/**
 * The resonant terms of one orbit. A rough sum of the lowest multipoles sets the tolerance by the size of the terms
 * themselves, and says how many harmonics matter.
 *
 * @param conservative null if that part is not asked for
 */
public record ResonancePlan(
        Resonance resonance,
        RadiativeSeries radiative,
        @Nullable ConservativeSeries conservative) implements ProductPlan {

    /** An orbit is on a resonance if Ω_r/Ω_θ is this near the ratio. */
    private static final double ON_RESONANCE = 1e-9;

    private static final int MAX_HARMONICS = 8;

    /** The rough sum has the first two harmonics and the multipoles up to this. */
    private static final int ROUGH_L_MAX = 4;

    /** Its error, as a share of the mean rates, is the floor of the settings but no less than this. */
    private static final double FINEST_ROUGH = 1e-11;

    /** The harmonics fall more slowly at high l than in the rough sum, by up to about this factor for each. */
    private static final double SLOWER_DECAY = 3;

    /** The plan for an orbit. Off the resonances there is nothing to compute. */
    public static ProductPlan start(ParticleSource source, Settings.Resonances settings) {
        Resonance resonance = resonanceOf(source.torus().averages());
        Orbit orbit = source.orbit();
        if (resonance == null) {
            return new Given(List.of());
        } else if (orbit.e() == 0 || Math.abs(orbit.x()) == 1) {
            // The orbit lacks one of the two motions, so none of its harmonics has a partner.
            return new Given(List.of(new ResonantHarmonic(
                    resonance,
                    1,
                    new TripleEstimate(Triple.ZERO, 0),
                    settings.conservative() ? new Estimate(0, 0) : null)));
        }
        double rate = FluxSeries.roughRate(source);
        Sums rough = rough(source, fields(resonance, 2), Math.max(settings.floor(), FINEST_ROUGH) * rate, rate);
        double first = RadiativeMeasure.largest(RadiativeMeasure.coefficient(rough, 0));
        double second = RadiativeMeasure.largest(RadiativeMeasure.coefficient(rough, 1));
        double tolerance = Math.max(settings.tolerance() * first, settings.floor() * rate);
        double decay = SLOWER_DECAY * second / first;
        int count = 1;
        for (double next = SLOWER_DECAY * second; next > tolerance && count < MAX_HARMONICS; next *= decay) {
            count++;
        }
        List<FieldHarmonic> fields = fields(resonance, count);
        return new ResonancePlan(
                resonance,
                new RadiativeSeries(fields, tolerance, rate),
                settings.conservative() ? ConservativeSeries.start(source.torus(), fields, tolerance) : null);
    }

    private static @Nullable Resonance resonanceOf(OrbitAverages mean) {
        double ratio = mean.omegaR().div(mean.omegaTheta()).hi();
        for (int polar = 2; polar <= Resonance.MAX_ORDER; polar++) {
            int radial = (int) Math.round(ratio * polar);
            if (Math.abs(ratio - (double) radial / polar) < ON_RESONANCE
                    && ArithmeticUtils.gcd(radial, polar) == 1
                    && (radial % 2 == 0 || 2 * polar <= Resonance.MAX_ORDER)) {
                return new Resonance(radial, polar);
            }
        }
        return null;
    }

    /** The shifts d, 2d and so on. */
    static List<FieldHarmonic> fields(Resonance resonance, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(s -> new HarmonicShift(s * resonance.polarShift(), s * resonance.radialShift()))
                .map(shift -> new FieldHarmonic(shift, 0))
                .toList();
    }

    private static Sums rough(ParticleSource source, List<FieldHarmonic> fields, double budget, double rate) {
        List<Sums> parts = new ArrayList<>();
        for (int l = 2; l <= ROUGH_L_MAX; l++) {
            Goal goal = RadiativeSeries.goal(l, fields, budget, rate);
            for (int m = 0; m <= l; m++) {
                parts.add(new FamilySum(source, goal, m).solve().total().sums().get(0));
            }
        }
        return parts.stream().reduce(Sums::plus).orElseThrow();
    }

    private List<MultipoleSeries> parts() {
        return conservative == null ? List.of(radiative) : List.of(radiative, conservative);
    }

    @Override
    public int more(List<SummedMultipole> done) {
        return parts().stream()
                .mapToInt(part -> part.more(done))
                .filter(more -> more > 0)
                .min()
                .orElse(0);
    }

    @Override
    public Goal needs(int l, List<SummedMultipole> done) {
        return parts().stream()
                .filter(part -> part.more(done) > 0)
                .map(part -> part.needs(l, done))
                .reduce(Goal.none(l), Goal::plus);
    }

    @Override
    public boolean hasResult(List<SummedMultipole> done) {
        return parts().stream().allMatch(part -> part.hasResult(done));
    }

    @Override
    public List<String> shortfalls(List<SummedMultipole> done) {
        List<String> shortfalls = new ArrayList<>();
        parts().forEach(part -> shortfalls.addAll(part.shortfalls(done)));
        if (radiative.fields().size() == MAX_HARMONICS
                && RadiativeMeasure.largest(
                                radiative.result(done, MAX_HARMONICS - 1).value())
                        > radiative.tolerance()) {
            shortfalls.add("resonant harmonics beyond the limit of " + MAX_HARMONICS + " may exceed the tolerance");
        }
        return shortfalls;
    }

    @Override
    public void report(List<SummedMultipole> done, ResultParts result) {
        result.resonantHarmonics(IntStream.range(0, radiative.fields().size())
                .mapToObj(shift -> new ResonantHarmonic(
                        resonance,
                        shift + 1,
                        radiative.result(done, shift),
                        conservative == null ? null : conservative.result(done, shift)))
                .toList());
    }

    /** A result that needs no modes. */
    private record Given(List<ResonantHarmonic> harmonics) implements ProductPlan {
        @Override
        public int more(List<SummedMultipole> done) {
            return 0;
        }

        @Override
        public Goal needs(int l, List<SummedMultipole> done) {
            return Goal.none(l);
        }

        @Override
        public List<String> shortfalls(List<SummedMultipole> done) {
            return List.of();
        }

        @Override
        public void report(List<SummedMultipole> done, ResultParts result) {
            result.resonantHarmonics(harmonics);
        }
    }
}
