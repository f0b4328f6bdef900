package org.kerrgrid.pipeline.internal.rounds;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.kerrgrid.KernelException;
import org.kerrgrid.evolver.Model;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.PhaseResponse;
import org.kerrgrid.evolver.internal.evolution.Solution;
import org.kerrgrid.evolver.internal.resonance.Crossings;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.internal.selfchosen.AccuracyGoal;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.ResonantSurface;
import org.kerrgrid.surrogate.internal.fitted.FittedData;
import org.kerrgrid.surrogate.internal.fitted.FittedSurrogate;
import org.kerrgrid.surrogate.internal.lattice.Chart;
import org.kerrgrid.surrogate.internal.modes.ModeModel;
import org.kerrgrid.surrogate.internal.patches.Cell;
import org.kerrgrid.surrogate.internal.patches.Patchwork;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/**
 * Runs inspirals on a fit, and takes their errors as the evolver gives them to users. A trial lasts for the goal's longest time,
 * or until it plunges. Its mass ratio is the smallest of the goal's at which it gets that far, since that makes it worst.
 */
final class TrialInspirals {
    /** The places along an inspiral at which its patches are looked up and its amplitudes are judged. */
    private static final int SAMPLES = 64;

    /** Waveforms count from this share of the longest duration, a month in four years, or from a month if that is less. */
    private static final double SHORTEST_WAVEFORM = 0.02;

    private static final double MONTH_IN_YEARS = 1.0 / 12;

    /** A trial that misses the goal asks for this share of it, so that the next round is likely to meet it. */
    private static final double AIM = 0.85;

    /** Where the errors of the points cause more than this share of a patch's, new points get tighter tolerances. */
    private static final double POINTS_SHARE = 0.6;

    /** The error that stands for that of an inspiral which the fit cannot carry to its end, over the goal. */
    private static final double STALLED = 1e3;

    /** A trial that was found by running backwards starts this share of that run's progress short of its end. */
    private static final double INSIDE = 1e-6;

    private final Fit fit;
    private final AccuracyGoal goal;
    private final FittedData data;
    private final Patchwork<ModeModel> models;
    private final Map<Resonance, ResonantSurface> surfaces;
    private final Findings findings = new Findings();

    private TrialInspirals(Fit fit) {
        this.fit = fit;
        goal = fit.grid().goal();
        FittedSurrogate surrogate = fit.open();
        // An early fit may carry an inspiral across the limit of e, which is no reason to end a trial.
        data = surrogate.data().on(new Chart(surrogate.box()));
        models = fit.index()
                .patchwork(
                        Product.AMPLITUDES,
                        entry -> ModeModel.read(
                                fit.files().attachment(entry.file()).orElseThrow()));
        surfaces = surrogate.resonantSurfaces();
    }

    /** So many trials that start in each of some cells. */
    record Starting(List<Cell> cells, int each) implements Cluster.Task<Fit, Findings> {
        @Override
        public Findings run(Fit fit) {
            TrialInspirals trials = new TrialInspirals(fit);
            cells.forEach(cell -> fit.draws().in(cell, 1, each).forEach(trials::judge));
            return trials.findings;
        }
    }

    /** Some of an endless sequence of inspirals that end at the inner edge after the longest time, at some mass ratio of the goal's. */
    record Plunging(int first, int count) implements Cluster.Task<Fit, Findings> {
        @Override
        public Findings run(Fit fit) {
            return new TrialInspirals(fit).plunging(first, count);
        }
    }

    private Findings plunging(int first, int count) {
        OrbitDomain domain = fit.grid().domain();
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(4);
        sobol.skipTo(first);
        for (int i = 0; i < count; i++) {
            double[] u = sobol.nextVector();
            Orbit last = fit.draws().onInnerEdge(u[0], u[1], u[2]);
            double years = goal.years() * Math.pow(goal.massRatio() / goal.maxMassRatio(), u[3]);
            try {
                Orbit start = fit.problem(Model.ADIABATIC, -years)
                        .solve(data, last)
                        .elementsAt(1 - INSIDE)
                        .orbit();
                if (domain.contains(start)) {
                    judge(start);
                }
            } catch (KernelException stalled) {
                stalledAt(last);
            }
        }
        return findings;
    }

    private void stalledAt(Orbit orbit) {
        findings.error(Product.FLUXES, STALLED * goal.phase());
        data.patches(Product.FLUXES)
                .positionsAt(orbit)
                .forEach(patch -> findings.excess(Product.FLUXES, patch, STALLED));
    }

    private void judge(Orbit start) {
        Solution solution;
        try {
            solution = fit.problem(Model.ADIABATIC, goal.years()).solve(data, start);
        } catch (KernelException stalled) {
            stalledAt(start);
            return;
        }
        if (solution.trajectory().length() == 0) {
            return;
        }
        double q = goal.massRatioFor(solution.end().time());
        List<Orbit> orbits = IntStream.rangeClosed(0, SAMPLES)
                .mapToObj(i -> solution.elementsAt((double) i / SAMPLES).orbit())
                .toList();
        judgePhases(Product.FLUXES, solution, orbits, q);
        if (data.has(Product.REDSHIFT)) {
            // With the primary held, the conservative model has the same path and other frequencies.
            Equations conservative =
                    fit.problem(Model.CONSERVATIVE, goal.years()).equations(data, start);
            judgePhases(
                    Product.REDSHIFT, new Solution(conservative, solution.trajectory()), orbits, goal.maxMassRatio());
        }
        if (!fit.index().of(Product.AMPLITUDES).isEmpty()) {
            judgeAmplitudes(solution, orbits);
        }
        // The effect of a jump on the phases goes as 1/√q.
        double allowed = goal.phase() * Math.sqrt(q / goal.maxMassRatio());
        surfaces.forEach((resonance, surface) ->
                findings.excess(resonance, Crossings.excess(solution, resonance, surface, allowed)));
    }

    /** The errors of one product, at a mass ratio. Those of the rates move the phases as 1/q, and those of ⟨z₁⟩ as q⁰. */
    private void judgePhases(Product product, Solution solution, List<Orbit> orbits, double q) {
        PhaseResponse response = new PhaseResponse(solution);
        ToDoubleFunction<List<FirstOrderData>> radians =
                variants -> response.to(variants).larger() * goal.maxMassRatio() / q;
        double error = radians.applyAsDouble(data.variants((wrong, patch) -> wrong == product));
        if (!Double.isFinite(error)) {
            stalledAt(orbits.get(0));
            return;
        }
        findings.error(product, error);
        if (error > goal.phase()) {
            Map<Integer, Double> squares = new HashMap<>();
            for (int position : orbits.stream()
                    .flatMap(orbit -> data.patches(product).positionsAt(orbit).stream())
                    .distinct()
                    .toList()) {
                List<FirstOrderData> variants = data.variants((wrong, patch) -> wrong == product && patch == position);
                double own = radians.applyAsDouble(variants);
                squares.put(position, own * own);
                if (radians.applyAsDouble(variants.subList(0, 1)) > POINTS_SHARE * Math.max(own, goal.phase() / 2)) {
                    findings.needsTighterPoints(product, position);
                }
            }
            share(product, squares, Math.pow(AIM * goal.phase() / error, 2));
        }
    }

    /** The mismatch of the worst stretch that lasts as long as the shortest waveform, with the phases right. */
    private void judgeAmplitudes(Solution solution, List<Orbit> orbits) {
        double[] times = new double[orbits.size()];
        Arrays.setAll(
                times,
                i -> solution.trajectory()
                        .at(solution.trajectory().length() * i / SAMPLES)
                        .time());
        List<Map<Integer, Double>> mismatches = orbits.stream()
                .map(orbit -> models.at(orbit).stream()
                        .collect(Collectors.toMap(
                                Patchwork.Share::index,
                                each -> each.weight().value() * each.patch().errorPower(OrbitNumber.of(orbit)) / 2)))
                .toList();
        double shortest =
                Math.min(SHORTEST_WAVEFORM, MONTH_IN_YEARS / goal.years()) * goal.duration() * goal.massRatio();
        boolean fromTheOuterEdge =
                orbits.get(0).p() > 0.99 * fit.grid().domain().box().p().max();
        for (int end = SAMPLES; end > 0; end--) {
            Map<Integer, Double> sums = new HashMap<>();
            double power = 0;
            for (int i = end; i > 0 && times[end] - times[i] < shortest; i--) {
                double weight = Math.min(times[i] - times[i - 1], shortest - (times[end] - times[i]))
                        / Math.pow(orbits.get(i).p(), 2);
                mismatches.get(i).forEach((patch, mismatch) -> sums.merge(patch, weight * mismatch, Double::sum));
                power += weight;
            }
            // A domain may be crossed in less than the shortest time, and the whole of that then counts.
            boolean whole = times[end] >= shortest || (end == SAMPLES && fromTheOuterEdge);
            double mismatch = sums.values().stream().mapToDouble(sum -> sum).sum() / power;
            if (whole) {
                findings.error(Product.AMPLITUDES, mismatch);
                if (mismatch > goal.mismatch()) {
                    share(Product.AMPLITUDES, sums, AIM * goal.mismatch() / mismatch);
                }
            }
        }
    }

    /**
     * Shares out a cut among some patches, whose squared errors must fall to a share of their sum. The largest are cut down to
     * one level, and the others stay.
     */
    private void share(Product product, Map<Integer, Double> squares, double left) {
        double[] sorted =
                squares.values().stream().mapToDouble(square -> square).sorted().toArray();
        double allowed = left * Arrays.stream(sorted).sum();
        int kept = 0;
        while (kept < sorted.length - 1 && sorted[kept] <= allowed / (sorted.length - kept)) {
            allowed -= sorted[kept++];
        }
        double level = allowed / (sorted.length - kept);
        squares.forEach((patch, square) -> findings.excess(product, patch, Math.sqrt(square / level)));
    }
}
