package org.kerrgrid.evolver;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.direct.TubeBuilder;
import org.kerrgrid.evolver.internal.evolution.BracketedStart;
import org.kerrgrid.evolver.internal.evolution.Ending;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.FinalStart;
import org.kerrgrid.evolver.internal.evolution.GaugeMap;
import org.kerrgrid.evolver.internal.evolution.InspiralProblem;
import org.kerrgrid.evolver.internal.evolution.ModelChoice;
import org.kerrgrid.evolver.internal.evolution.PlungingStart;
import org.kerrgrid.evolver.internal.evolution.SecondOrderRates;
import org.kerrgrid.evolver.internal.evolution.Solution;
import org.kerrgrid.evolver.internal.evolution.StartRule;
import org.kerrgrid.evolver.internal.evolution.Trajectory;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * Makes inspirals of one binary, on a grid or by solving the orbits that each needs. By default they are adiabatic, start
 * with zero phases and run to the margin of the separatrix. Each {@code with} method returns a changed copy, and every
 * method refuses what it cannot do with a {@link BadInputException}.
 */
public final class Evolver {
    /** The margin on a grid that does not follow the separatrix; on one that does, it is the grid's own gap. */
    public static final double DEFAULT_MARGIN = 0.05;

    public static final double MIN_MARGIN = 2 * Orbit.MIN_SEPARATRIX_GAP;

    /** Larger initial phases would cost the accumulated ones their digits. */
    private static final double MAX_PHASE = 1e12;

    /** The {@link #withPhaseTolerance phase tolerance} unless another is given, in radians. */
    public static final double DEFAULT_PHASE_TOLERANCE = 0.01;

    private static final double MIN_PHASE_TOLERANCE = 1e-6;
    private static final double MAX_PHASE_TOLERANCE = 100;

    /** For the sake of jumps, a direct solve aims at no less than this share of the tolerance. */
    private static final double FINEST_FOR_JUMPS = 0.01;

    /** The relative accuracy of the duration where a start is searched for. */
    private static final double START_ACCURACY = 1e-13;

    /** Null where the orbits are still to be solved. */
    private final @Nullable FirstOrderData data;

    /** Where the data are those of solved orbits. */
    private final @Nullable SolvedOrbits solved;

    private final Binary binary;
    private final Options options;

    /** The last start that a direct search found, so that the inspiral from it needs no second solve. */
    private volatile @Nullable FoundStart found;

    private record FoundStart(Orbit start, SolvedOrbits orbits) {}

    /** Changed only while a copy is made. */
    private static final class Options implements Cloneable {
        Model model = Model.ADIABATIC;
        Gauge gauge = Gauge.FIXED_CONSTANTS;

        @Nullable
        SecondOrderRates secondOrder;

        List<Force> forces = List.of();

        @Nullable
        ResonantJumps jumps;

        boolean fixedPrimary;
        Triple phases = Triple.ZERO;
        Ending ending;
        double delay;

        double phaseTolerance = DEFAULT_PHASE_TOLERANCE;
        int threads = Math.min(PointSolver.MAX_THREADS, Runtime.getRuntime().availableProcessors());
        boolean amplitudes;
        SolveListener listener = (count, expected) -> {};

        Options(Ending ending) {
            this.ending = ending;
        }

        Options copy() {
            try {
                return (Options) clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }

    private Evolver(@Nullable FirstOrderData data, @Nullable SolvedOrbits solved, Binary binary, Options options) {
        this.data = data;
        this.solved = solved;
        this.binary = binary;
        this.options = options;
    }

    public static Evolver of(InterpolatedGrid grid, Binary binary) {
        return of(grid.data(), binary);
    }

    static Evolver of(FirstOrderData data, Binary binary) {
        data.require(Product.FLUXES, "an inspiral");
        double margin = Objects.requireNonNullElse(data.region().separatrixGap(), DEFAULT_MARGIN);
        return new Evolver(data, null, binary, new Options(new Ending(null, null, margin)));
    }

    /**
     * An evolver that needs no grid. Each inspiral solves some dozens of orbits along its own path, which takes seconds to
     * minutes; interrupting the thread ends that with a {@link java.util.concurrent.CancellationException}.
     */
    public static Evolver direct(Binary binary) {
        return new Evolver(null, null, binary, new Options(new Ending(null, null, DEFAULT_MARGIN)));
    }

    /** An evolver on the orbits of an earlier direct inspiral. It solves nothing, and refuses an inspiral that leaves them. */
    public static Evolver of(SolvedOrbits orbits, Binary binary) {
        return direct(binary).on(orbits);
    }

    private Evolver on(SolvedOrbits orbits) {
        return new Evolver(orbits.tube().data(), orbits, binary, options);
    }

    private Evolver with(Consumer<Options> change) {
        Options copy = options.copy();
        change.accept(copy);
        return new Evolver(data, solved, binary, copy);
    }

    /** A copy with a change that needs no other solved orbits. */
    private Evolver withSameOrbits(Consumer<Options> change) {
        Evolver copy = with(change);
        copy.found = found;
        return copy;
    }

    public Evolver withModel(Model model) {
        return with(o -> o.model = model);
    }

    /** The gauge of the initial orbit and of the result. */
    public Evolver withGauge(Gauge gauge) {
        return with(o -> o.gauge = gauge);
    }

    /** The table that {@link Model#POST_ADIABATIC} needs. */
    public Evolver withSecondOrder(SecondOrder table) {
        return with(o -> o.secondOrder = table.rates());
    }

    /** Adds a force to the model, and to the forces that were added before. */
    public Evolver withForce(Force force) {
        return with(o -> o.forces =
                Stream.concat(o.forces.stream(), List.of(force).stream()).toList());
    }

    /**
     * Makes the actions jump at r–θ resonances, which by default are passed on the torus average. The searches for a start
     * leave the jumps out, since with them the duration is no monotonic function of p.
     */
    public Evolver withResonances(ResonantJumps jumps) {
        return withSameOrbits(o -> o.jumps = jumps);
    }

    /** Whether to hold the primary's mass and spin, which otherwise change in all models but the adiabatic one. */
    public Evolver withFixedPrimary(boolean fixed) {
        return with(o -> o.fixedPrimary = fixed);
    }

    /** The phases at the start, in radians. */
    public Evolver withPhases(Triple phases) {
        if (!(phases.dot(phases) <= MAX_PHASE * MAX_PHASE)) {
            throw new BadInputException("the initial phases are out of range; give radians below " + MAX_PHASE);
        }
        return withSameOrbits(o -> o.phases = phases);
    }

    /** Ends after this many Julian years; negative runs backwards. */
    public Evolver withYears(double years) {
        if (!Double.isFinite(years)) {
            throw new BadInputException(years + " is not a duration; give a finite number of years");
        }
        return with(o -> o.ending = new Ending(years, o.ending.stopP(), o.ending.margin()));
    }

    /** Ends at this p; one above the initial p runs backwards. */
    public Evolver withStopP(double p) {
        if (!(p > 0 && p <= Orbit.MAX_P)) {
            throw new BadInputException("p = " + p + " is out of range; give a positive p up to " + Orbit.MAX_P);
        }
        return with(o -> o.ending = new Ending(o.ending.years(), p, o.ending.margin()));
    }

    /** Ends at this distance in p from the separatrix. */
    public Evolver withSeparatrixMargin(double margin) {
        if (!(margin >= MIN_MARGIN && margin <= Orbit.MAX_P)) {
            throw new BadInputException(
                    "the separatrix margin " + margin + " is out of range; give " + MIN_MARGIN + " to " + Orbit.MAX_P);
        }
        return with(o -> o.ending = new Ending(o.ending.years(), o.ending.stopP(), margin));
    }

    /**
     * The error of the phases, in radians, at which a {@link #direct} solve aims, and by which {@link #withResonances}
     * chooses and solves its jumps. {@link Inspiral#phaseError} says what was reached. This and the next three options do
     * nothing where no orbit is solved.
     */
    public Evolver withPhaseTolerance(double radians) {
        if (!(radians >= MIN_PHASE_TOLERANCE && radians <= MAX_PHASE_TOLERANCE)) {
            throw new BadInputException("the phase tolerance " + radians + " is out of range; give "
                    + MIN_PHASE_TOLERANCE + " to " + MAX_PHASE_TOLERANCE + " radians");
        }
        return with(o -> o.phaseTolerance = radians);
    }

    /** Whether a direct solve keeps the {@link SolvedOrbits#amplitudes} that a waveform needs. By default it does not. */
    public Evolver withAmplitudes(boolean kept) {
        return with(o -> o.amplitudes = kept);
    }

    /** The threads of a direct solve, by default one for each core. The result does not depend on them. */
    public Evolver withThreads(int threads) {
        if (threads < 1 || threads > PointSolver.MAX_THREADS) {
            throw new BadInputException(
                    "threads = " + threads + " is out of range; give 1 to " + PointSolver.MAX_THREADS);
        }
        return with(o -> o.threads = threads);
    }

    /** Reports how a direct solve advances. */
    public Evolver withProgress(SolveListener listener) {
        return with(o -> o.listener = listener);
    }

    /** The inspiral from an orbit. */
    public Inspiral evolve(Orbit start) {
        if (data == null) {
            FoundStart last = found;
            SolvedOrbits orbits = last != null && last.start().equals(start)
                    ? last.orbits()
                    : solve(options.ending, StartRule.given(start));
            Inspiral inspiral = on(orbits).evolve(start);
            return options.jumps == null ? inspiral : refinedForJumps(inspiral, orbits, start);
        }
        Ending ending = options.ending;
        Solution solution = run(start, ending);
        if (options.jumps != null) {
            solution = options.jumps
                    .choice(options.phaseTolerance, options.threads)
                    .applyTo(solution, options.phases);
        }
        StopReason reason = solution.trajectory().limit().reason();
        Double years = ending.years();
        double seconds = reason == StopReason.TIME && years != null
                ? years * Binary.YEAR_SECONDS
                : solution.end().time() / binary.massRatio() * binary.timeUnit();
        return new Inspiral(
                binary, data, solved, solution, options.phases, ending.isMetBy(reason), seconds, options.delay);
    }

    /** The inspiral of a source from where the data first cover it. The time of {@link #withYears} includes the delay. */
    public Inspiral evolveDelayed(DelayedStart start) {
        Double years = options.ending.years();
        double delay = start.seconds() / Binary.YEAR_SECONDS;
        if (years != null && delay > 0 && years <= delay) {
            throw new BadInputException(
                    "the source reaches the edge after %.6g years, so a run of %s years holds none of it; give more years"
                            .formatted(delay, years));
        }
        return withSameOrbits(o -> {
                    o.ending = new Ending(years == null ? null : years - delay, o.ending.stopP(), o.ending.margin());
                    o.delay = start.seconds();
                })
                .evolve(start.orbit());
    }

    /** Jumps multiply the error of the phases before them. If that alone misses the tolerance, all is solved more finely. */
    private Inspiral refinedForJumps(Inspiral first, SolvedOrbits orbits, Orbit start) {
        double tolerance = options.phaseTolerance;
        double mean = orbits.tube()
                .response(on(orbits).run(start, options.ending))
                .error()
                .larger();
        if (first.phaseError() <= tolerance || mean > tolerance) {
            return first;
        }
        double finer = Math.max(FINEST_FOR_JUMPS * tolerance, mean * tolerance / (2 * first.phaseError()));
        Evolver strict = with(o -> o.phaseTolerance = finer);
        return strict.on(strict.solve(options.ending, StartRule.given(start))).evolve(start);
    }

    /** The inspiral without jumps. */
    private Solution run(Orbit start, Ending ending) {
        if (solved != null) {
            solved.tube().require(Elements.of(start));
        }
        Equations equations = problem(ending).equations(Objects.requireNonNull(data), start);
        List<Trajectory.Limit> limits = ending.limits(equations, binary);
        return solved == null
                ? new Solution(equations, new Trajectory(equations, limits, List.of()))
                : solved.tube().follow(equations, limits);
    }

    private ModelChoice choice() {
        return new ModelChoice(options.model, options.gauge, options.fixedPrimary, options.secondOrder, options.forces);
    }

    private InspiralProblem problem(Ending ending) {
        return new InspiralProblem(binary, choice(), ending);
    }

    private SolvedOrbits solve(Ending ending, StartRule rule) {
        Set<Product> products = EnumSet.of(Product.FLUXES);
        if (options.model != Model.ADIABATIC) {
            products.add(Product.REDSHIFT);
        }
        if (options.secondOrder != null && options.secondOrder.needsActionShift()) {
            products.add(Product.ACTION_SHIFT);
        }
        if (options.amplitudes) {
            products.add(Product.AMPLITUDES);
        }
        return new SolvedOrbits(new TubeBuilder(
                        problem(ending), rule, products, options.phaseTolerance, options.threads, options.listener)
                .build());
    }

    /**
     * The same perturbed orbit in another gauge. For a circular or equatorial orbit, as in its inspiral, ff fixes the
     * frequencies of the motions that it has.
     */
    public Orbit convert(Orbit orbit, Gauge from, Gauge to) {
        if (from == to || options.model == Model.ADIABATIC) {
            return orbit;
        }
        if (data == null) {
            // The map moves the phases as much as the terms in ⟨z₁⟩ do, so it needs the orbits of the whole inspiral.
            return on(withAmplitudes(false).solve(options.ending, StartRule.given(orbit)))
                    .convert(orbit, from, to);
        }
        if (solved != null) {
            solved.tube().require(Elements.of(orbit));
        }
        choice().requireConservative(data);
        return GaugeMap.convert(data, binary.massRatio(), orbit, from, to);
    }

    /**
     * The orbit with these initial a, e and x that plunges after this many years: it then reaches the margin of the
     * separatrix, or the p of {@link #withStopP}. On a direct evolver this solves the inspiral, and {@link #evolve} from the
     * result, on the same evolver, does not solve it again.
     */
    public Orbit plungingAfter(double years, double a, double e, double x) {
        Ending plunge = toThePlunge(years);
        if (data == null || solved != null) {
            return find(plunge, new PlungingStart(binary, plunge, years, a, e, x));
        }
        double low = Math.max(data.region().smallestP(a, e, x), Objects.requireNonNullElse(plunge.stopP(), 0.0));
        double high = data.region().largestP();
        SecondOrderRates table = options.secondOrder;
        if (table != null) {
            low = Math.max(low, table.smallestP());
            high = Math.min(high, table.largestP());
        }
        Evolver unlimited = with(o -> {
            o.ending = plunge;
            o.jumps = null;
        });
        return new Orbit(a, BracketedStart.find(p -> unlimited.evolve(new Orbit(a, p, e, x)), low, high, years), e, x);
    }

    /**
     * As {@link #plungingAfter}, for the inspiral that has this e and x at its end. The spin is that at the start.
     */
    public Orbit endingAt(double years, double a, double finalE, double finalX) {
        Ending plunge = toThePlunge(years);
        return find(plunge, new FinalStart(binary, plunge, years, a, finalE, finalX, false));
    }

    /**
     * As {@link #endingAt}, for a source that may begin beyond the grid or the range of direct inspirals. It then gives the
     * orbit at which the source crosses the edge, and when it does. Pass the result to {@link #evolveDelayed}.
     */
    public DelayedStart enteringAt(double years, double a, double finalE, double finalX) {
        Ending plunge = toThePlunge(years);
        FinalStart rule = new FinalStart(binary, plunge, years, a, finalE, finalX, true);
        Orbit start = find(plunge, rule);
        Evolver known = data == null ? on(Objects.requireNonNull(found).orbits()) : this;
        double missing =
                rule.meetsEdge(known::run) ? years - known.run(start, plunge).years(binary) : 0;
        return new DelayedStart(start, Math.max(0, missing) * Binary.YEAR_SECONDS);
    }

    private Ending toThePlunge(double years) {
        if (!(years > 0 && Double.isFinite(years))) {
            throw new BadInputException("the time to the plunge, " + years + " years, must be a positive number");
        }
        return new Ending(null, options.ending.stopP(), options.ending.margin());
    }

    private Orbit find(Ending plunge, StartRule rule) {
        if (data == null) {
            SolvedOrbits orbits = solve(plunge, rule);
            Orbit start = on(orbits).find(plunge, rule);
            found = new FoundStart(start, orbits);
            return start;
        }
        return rule.find(this::run, solved == null ? null : solved.start(), START_ACCURACY);
    }
}
