package org.kerrgrid.internal.products.fluxes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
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
 * The fluxes, whose terms fall nearly geometrically with l. The result includes their {@link FluxTail}.
 *
 * @param quadrupole a rough sum of l = 2, which sets the scales of the first multipoles
 * @param carter the change of Q with E, J_θ and L
 */
public record FluxSeries(double tolerance, Sums quadrupole, Triple carter) implements MultipoleSeries {
    private static final Request REQUEST = Request.of(Request.Quantity.AMPLITUDES);
    private static final int FIRST_WAVE = 3;

    /** The terms at the horizon fall much faster, so their remainder is only estimated, as this times a geometric series. */
    private static final double HORIZON_SAFETY = 1.1;

    /** The tail amplifies the errors of terms that fall by a ratio ρ. Their budgets are lowered by this over (1 − ρ)³. */
    private static final double AMPLIFICATION = 0.2;

    /** Continued multipoles are listed while they exceed this share of the error. */
    private static final double LISTED_SHARE = 0.01;

    /** The slowest decay that budgets and waves allow for. */
    private static final double LARGEST_RATIO = 0.9;

    /** The share of the tolerance for the errors of the terms, which use about half of it. */
    private static final double TERMS_SHARE = 0.9;

    /** A multipole may use what is left of that share, divided by this plus l. */
    private static final double BUDGET_DIVISOR = 4;

    /** The first precision tried, as a share of the relative accuracy that a multipole needs. */
    private static final double EPSILON_SHARE = 0.002;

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
                .mapToObj(m -> FamilySum.ofEveryHarmonic(source, goal, m))
                .map(family -> seedsOnly ? family.rough() : family.solve().total())
                .reduce(FamilySum.Total::plus)
                .orElseThrow()
                .sums()
                .get(0);
    }

    private static List<Sums> terms(List<SummedMultipole> done) {
        return List.copyOf(
                SummedMultipole.terms(done, FluxMeasure.class, sums -> sums).values());
    }

    private Sums total(List<Sums> terms) {
        Sums total = terms.isEmpty() ? quadrupole : terms.get(0);
        for (int i = 1; i < terms.size(); i++) {
            total = total.plus(terms.get(i));
        }
        return total;
    }

    /** The root sum of squares of Z_inf/ω² over l = 2. */
    public double strain() {
        return Math.sqrt(quadrupole.get(FluxMeasure.POWER));
    }

    @Override
    public String name() {
        return "the fluxes";
    }

    /** The ratio by which some sizes of the last three terms fall, as far as they can be trusted to. */
    private static double ratio(List<Sums> terms, ToDoubleFunction<Sums> size) {
        double last = size.applyAsDouble(terms.get(terms.size() - 1));
        double before = size.applyAsDouble(terms.get(terms.size() - 2));
        double earlier = size.applyAsDouble(terms.get(terms.size() - 3));
        return last == 0 ? 0 : Math.min(LARGEST_RATIO, Math.max(last / before, Math.sqrt(last / earlier)));
    }

    /** The fluxes beyond the last of at least three terms, with the error of both boundaries. */
    private FluxTail tail(List<Sums> terms) {
        FluxMeasure scales = FluxMeasure.scaledTo(total(terms));
        List<FluxTail.FluxTerm> outgoing = new ArrayList<>();
        for (Sums term : terms) {
            outgoing.add(new FluxTail.FluxTerm(
                    term.get(FluxMeasure.INFINITY), actions(term, FluxMeasure.INFINITY), term.error()));
        }
        FluxTail tail = FluxTail.of(outgoing, scales);
        ToDoubleFunction<Sums> absorbed = term -> scales.share(
                term.get(FluxMeasure.ABSOLUTE) - term.get(FluxMeasure.INFINITY), actions(term, FluxMeasure.HORIZON));
        double ratio = ratio(terms, absorbed);
        double horizon = HORIZON_SAFETY * absorbed.applyAsDouble(terms.get(terms.size() - 1)) * ratio / (1 - ratio);
        return tail.withError(tail.error() + horizon);
    }

    private static double errorOfTerms(List<Sums> terms) {
        double error = Math.ulp(1.0);
        for (Sums term : terms) {
            error += term.error();
        }
        return error;
    }

    /** The errors of the tail and of the terms have unrelated causes, so they add in squares. */
    @Override
    public double error(List<SummedMultipole> done) {
        List<Sums> terms = terms(done);
        return terms.size() < FIRST_WAVE
                ? Double.POSITIVE_INFINITY
                : FastMath.hypot(tail(terms).error(), errorOfTerms(terms));
    }

    /** The error of the tail falls with each l by at most the square of the ratio of the terms. */
    @Override
    public int more(List<SummedMultipole> done) {
        List<Sums> terms = terms(done);
        if (terms.size() < FIRST_WAVE) {
            return FIRST_WAVE - terms.size();
        }
        double used = errorOfTerms(terms) / tolerance;
        double excess = tail(terms).error() / (tolerance * Math.sqrt(Math.max(1 - used * used, 1.0 / 16)));
        if (excess <= 1) {
            return 0;
        }
        double ratio = ratio(terms, term -> term.get(FluxMeasure.ABSOLUTE));
        double needed = Double.isFinite(excess) ? -FastMath.log(excess) / FastMath.log(ratio * ratio) : 1;
        return Math.min(ModeIndex.MAX_L - 1 - terms.size(), Math.max(1, Math.min(terms.size() + 1, (int) needed)));
    }

    @Override
    public Goal needs(int l, List<SummedMultipole> done) {
        List<Sums> terms = terms(done);
        FluxMeasure scales = FluxMeasure.scaledTo(total(terms));
        double budget = Math.max(TERMS_SHARE * tolerance - errorOfTerms(terms), tolerance / 20) / (BUDGET_DIVISOR + l);
        double share = 1;
        if (terms.size() >= FIRST_WAVE) {
            double ratio = ratio(terms, scales::share);
            budget /= Math.max(1, AMPLIFICATION / ((1 - ratio) * (1 - ratio) * (1 - ratio)));
            share = scales.share(terms.get(terms.size() - 1)) * StrictMath.pow(ratio, l - 1.0 - terms.size());
        }
        return Goal.sum(l, scales, budget, REQUEST, EPSILON_SHARE * budget / share);
    }

    @Override
    public void report(List<SummedMultipole> done, ResultParts result) {
        List<Sums> terms = terms(done);
        FluxTail tail = tail(terms);
        Sums total = total(terms);
        FluxMeasure scales = FluxMeasure.scaledTo(total);
        double error = error(done);
        List<Fluxes> continued = new ArrayList<>();
        for (FluxTail.FluxTerm term : tail.terms()) {
            if (scales.share(term.energy(), term.actions()) < LISTED_SHARE * error) {
                break;
            }
            continued.add(fluxes(term.energy(), term.actions(), 0, Triple.ZERO, tail.error()));
        }
        result.fluxes(
                fluxes(total, tail, error),
                SummedMultipole.terms(done, FluxMeasure.class, sums -> fluxes(sums, FluxTail.NONE, sums.error())),
                continued);
    }

    private Fluxes fluxes(Sums sums, FluxTail tail, double error) {
        return fluxes(
                sums.get(FluxMeasure.INFINITY) + tail.energy(),
                actions(sums, FluxMeasure.INFINITY).plus(tail.actions()),
                sums.get(FluxMeasure.HORIZON),
                actions(sums, FluxMeasure.HORIZON),
                error);
    }

    private Fluxes fluxes(double energyOut, Triple actionsOut, double energyIn, Triple actionsIn, double error) {
        // Adding zero turns −0 into 0.
        Triple rates = actionsOut.plus(actionsIn).times(-1).plus(Triple.ZERO);
        return new Fluxes(loss(energyOut, actionsOut), loss(energyIn, actionsIn), rates, error);
    }

    private static Triple actions(Sums sums, int boundary) {
        return new Triple(sums.get(boundary + 1), sums.get(boundary + 2), sums.get(boundary + 3));
    }

    private Fluxes.Loss loss(double energy, Triple actions) {
        return new Fluxes.Loss(
                energy, actions.phi(), carter.dot(new Triple(energy, actions.theta(), actions.phi())) + 0.0);
    }
}
