package org.kerrgrid.internal.products.fluxes;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.geodesic.OrbitAverages;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.multipoles.MultipoleSeries;
import org.kerrgrid.internal.multipoles.ResultParts;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.spectrum.FamilySum;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.internal.spectrum.Sums;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.Fluxes;

/**
 * The fluxes, whose terms fall geometrically with l.
 *
 * @param quadrupole a rough sum of l = 2, which sets the scales of the first multipoles
 * @param carter the change of Q with E, J_θ and L
 */
public record FluxSeries(double tolerance, Sums quadrupole, Triple carter) implements MultipoleSeries {
    private static final Request REQUEST = Request.of(Request.Quantity.AMPLITUDES);
    private static final int FIRST_WAVE = 3;

    /** The ratio of successive terms still rises with l, so the geometric remainder is raised by this factor. */
    private static final double REMAINDER_SAFETY = 1.3;

    /** The share of the tolerance for the errors of the terms; the remainder of the sum has the rest. */
    private static final double TERMS_SHARE = 0.7;

    /** A multipole may use what is left of that share, divided by this plus l. */
    private static final double BUDGET_DIVISOR = 8;

    /** The first precision tried, as a share of the relative accuracy that a multipole needs. */
    private static final double EPSILON_SHARE = 0.003;

    private static final double ROUGH_BUDGET = 0.1;
    private static final double ROUGH_EPSILON = 1e-8;

    public static FluxSeries start(ParticleSource source, double tolerance) {
        Sums guess = quadrupole(source, new FluxMeasure(0, Triple.ZERO), true);
        OrbitTorus torus = source.torus();
        OrbitAverages mean = torus.averages();
        double energy =
                torus.constants().spin2().mul(torus.constants().energy()).hi();
        // dQ = 2 (Υ_θ dJ_θ − a²E⟨z²⟩ dE + L⟨cot²θ⟩ dL)
        Triple carter = new Triple(-energy * mean.z2(), mean.upsilonTheta().hi(), mean.cot2()).times(2);
        return new FluxSeries(tolerance, quadrupole(source, FluxMeasure.scaledTo(guess), false), carter);
    }

    /** The largest of the rates F_i at l = 2, roughly. */
    public static double roughRate(ParticleSource source) {
        Sums sums = start(source, ROUGH_BUDGET).quadrupole;
        Triple lost = actions(sums, FluxMeasure.INFINITY).plus(actions(sums, FluxMeasure.HORIZON));
        return Math.max(Math.abs(lost.r()), Math.max(Math.abs(lost.theta()), Math.abs(lost.phi())));
    }

    private static Sums quadrupole(ParticleSource source, FluxMeasure measure, boolean seedsOnly) {
        Goal goal = Goal.sum(2, measure, ROUGH_BUDGET, REQUEST, ROUGH_EPSILON);
        return IntStream.rangeClosed(0, 2)
                .mapToObj(m -> new FamilySum(source, goal, m))
                .map(family -> seedsOnly ? family.rough() : family.solve().total())
                .reduce(FamilySum.Total::plus)
                .orElseThrow()
                .sums()
                .get(0);
    }

    private static List<Sums> terms(List<SummedMultipole> done) {
        return done.stream()
                .map(multipole -> multipole.sums(FluxMeasure.class))
                .filter(Objects::nonNull)
                .toList();
    }

    private Sums total(List<SummedMultipole> done) {
        return terms(done).stream().reduce(Sums::plus).orElse(quadrupole);
    }

    /** The root sum of squares of Z_inf/ω² over l = 2. */
    public double strain() {
        return Math.sqrt(quadrupole.get(FluxMeasure.POWER));
    }

    @Override
    public String name() {
        return "the fluxes";
    }

    /** The last term relative to the total, and the ratio by which the terms fall. */
    private record Decay(double last, double ratio) {
        double remainder() {
            return ratio < 1 ? REMAINDER_SAFETY * last * ratio / (1 - ratio) : Double.POSITIVE_INFINITY;
        }
    }

    private Decay decay(List<SummedMultipole> done) {
        List<Sums> terms = terms(done);
        if (terms.size() < FIRST_WAVE) {
            return new Decay(1, 1);
        }
        FluxMeasure measure = FluxMeasure.scaledTo(total(done));
        double last = measure.share(terms.get(terms.size() - 1));
        double before = measure.share(terms.get(terms.size() - 2));
        double earlier = measure.share(terms.get(terms.size() - 3));
        return new Decay(last, last == 0 ? 0 : Math.max(last / before, Math.sqrt(last / earlier)));
    }

    private static double errorOfTerms(List<SummedMultipole> done) {
        return terms(done).stream().mapToDouble(Sums::error).sum() + Math.ulp(1.0);
    }

    @Override
    public double error(List<SummedMultipole> done) {
        return decay(done).remainder() + errorOfTerms(done);
    }

    @Override
    public int more(List<SummedMultipole> done) {
        int count = terms(done).size();
        if (count < FIRST_WAVE) {
            return FIRST_WAVE - count;
        }
        Decay decay = decay(done);
        double allowed = Math.max(tolerance - errorOfTerms(done), tolerance / 4);
        if (decay.remainder() <= allowed) {
            return 0;
        }
        double needed = decay.ratio < 1 ? StrictMath.log(allowed / decay.remainder()) / StrictMath.log(decay.ratio) : 1;
        return Math.min(ModeIndex.MAX_L - 1 - count, Math.max(1, Math.min(2 * count, (int) (0.9 * needed))));
    }

    @Override
    public Goal needs(int l, List<SummedMultipole> done) {
        Decay decay = decay(done);
        double share = decay.last * StrictMath.pow(Math.min(1, decay.ratio), l - 1.0 - done.size());
        double budget = Math.max(TERMS_SHARE * tolerance - errorOfTerms(done), tolerance / 20) / (BUDGET_DIVISOR + l);
        return Goal.sum(l, FluxMeasure.scaledTo(total(done)), budget, REQUEST, EPSILON_SHARE * budget / share);
    }

    @Override
    public void report(List<SummedMultipole> done, ResultParts result) {
        result.fluxes(
                fluxes(total(done), error(done)),
                SummedMultipole.terms(done, FluxMeasure.class, sums -> fluxes(sums, sums.error())));
    }

    private Fluxes fluxes(Sums sums, double error) {
        Triple lost = actions(sums, FluxMeasure.INFINITY).plus(actions(sums, FluxMeasure.HORIZON));
        // Adding zero turns −0 into 0.
        Triple rates = lost.times(-1).plus(Triple.ZERO);
        return new Fluxes(loss(sums, FluxMeasure.INFINITY), loss(sums, FluxMeasure.HORIZON), rates, error);
    }

    private static Triple actions(Sums sums, int boundary) {
        return new Triple(sums.get(boundary + 1), sums.get(boundary + 2), sums.get(boundary + 3));
    }

    private Fluxes.Loss loss(Sums sums, int boundary) {
        Triple actions = actions(sums, boundary);
        double energy = sums.get(boundary);
        return new Fluxes.Loss(
                energy, actions.phi(), carter.dot(new Triple(energy, actions.theta(), actions.phi())) + 0.0);
    }
}
