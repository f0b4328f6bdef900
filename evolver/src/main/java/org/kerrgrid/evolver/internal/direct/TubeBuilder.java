package org.kerrgrid.evolver.internal.direct;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.KernelException;
import org.kerrgrid.evolver.SolveListener;
import org.kerrgrid.evolver.internal.direct.Course.Waypoint;
import org.kerrgrid.evolver.internal.direct.Tube.Shortfall;
import org.kerrgrid.evolver.internal.evolution.InspiralProblem;
import org.kerrgrid.evolver.internal.evolution.PhaseResponse;
import org.kerrgrid.evolver.internal.evolution.StartRule;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.point.Cost;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;

/**
 * Solves the orbits of one inspiral. After each few it evolves the inspiral again, measures what each source of error does to
 * the phases, and remedies it, until their sum is within the tolerance or nothing helps. The result does not depend on the
 * number of threads.
 */
public final class TubeBuilder {
    /** The least distance in p from the separatrix. */
    public static final double MIN_GAP = 0.001;

    /** The largest p and e of the kernels' tested domain. */
    public static final double MAX_P = 1000;

    public static final double TESTED_E = 0.8;

    /** The share of the tolerance that is aimed at. */
    private static final double AIM = 0.6;

    /** The share of that for the interpolation between the core orbits. The pieces share it equally. */
    private static final double INTERPOLATION_SHARE = 0.8;

    /** Provisional orbits are added until they give the rates to this relative error. */
    private static final double PATH_ERROR = 3e-7;

    /** An orbit seldom lowers the error of its piece by more than this factor, so several are added at once. */
    private static final double BEST_GAIN = 6;

    /** The relative error of the amplitudes from interpolation; a mismatch is half the square of that. */
    private static final double AMPLITUDE_ERROR = 1e-3;

    /** How far in u beyond their orbits the data are followed while the tube is built. */
    private static final double REACH = 0.6;

    /** The relative accuracy of a start that has to be searched for: on the rough path's data, and on the tube's. */
    private static final double ROUGH_START = 3e-3;

    private static final double FINE_START = 1e-10;

    private static final int AMPLITUDE_CHECKS = 32;
    private static final int MAX_REMEDIES = 120;

    /** What a typical inspiral comes to, for the listener. */
    private static final int TYPICAL_SECTIONS = 6;

    private static final int TYPICAL_CORE = 30;

    /** The same for a forecast: so many core orbits, and so many more for each unit of u. */
    private static final int LEAST_CORE = 7;

    private static final int CORE_PER_LENGTH = 4;

    private final InspiralProblem problem;
    private final StartRule rule;
    private final Set<Product> products;
    private final double tolerance;
    private final TubeSettings planned;
    private final OrbitSolver solver;

    /**
     * Prepares one call of {@link #build}.
     *
     * @param products the fluxes, and any of the redshift, the action shift and the amplitudes
     * @param tolerance of the phases, in radians
     */
    public TubeBuilder(
            InspiralProblem problem,
            StartRule rule,
            Set<Product> products,
            double tolerance,
            int threads,
            SolveListener listener) {
        this.problem = problem;
        this.rule = rule;
        this.products = products;
        this.tolerance = tolerance;
        planned = new TubeSettings(products, problem.choice().gauge(), tolerance);
        solver = new OrbitSolver(threads, listener);
    }

    /** Solves the tube with no help. */
    public Tube build() {
        if (problem.ending().margin() < MIN_GAP) {
            throw new BadInputException("the separatrix margin "
                    + problem.ending().margin() + " is too small for a direct inspiral; give at least " + MIN_GAP);
        }
        List<RoughPath> paths = new ArrayList<>();
        StartRule.Runner march = (start, ending) -> {
            require(start);
            solver.expect(TYPICAL_SECTIONS * (1 + CrossSection.around(start, 1).size()) + TYPICAL_CORE);
            RoughPath path = RoughPath.along(problem.until(ending), start, products, solver);
            paths.add(path);
            return problem.until(ending).solve(path.data(), start);
        };
        Orbit start = rule.find(march, null, ROUGH_START);
        if (paths.isEmpty()) {
            var unused = march.run(start, problem.ending());
        }
        RoughPath last = paths.get(paths.size() - 1);
        return grow(trial(last.data(), PathInterval.of(last.core().orbits()), start), last.core(), null);
    }

    /** Solves the core orbits alone, and takes the rest from the data of a grid. */
    public Tube build(FirstOrderData grid) {
        return grow(
                guided(grid, rule.find((start, ending) -> problem.until(ending).solve(grid, start), null, FINE_START)),
                TubeCore.NONE,
                grid);
    }

    private TrialInspiral guided(FirstOrderData grid, Orbit start) {
        return attempt(grid, PathInterval.EVERYWHERE, start);
    }

    /** A forecast of the core-seconds that {@link #build(FirstOrderData)} takes. */
    public double cost(FirstOrderData grid, Orbit start) {
        TrialInspiral attempt = guided(grid, start);
        Course course = attempt.course();
        List<SolvedOrbit> places = new ArrayList<>();
        double seconds = 0;
        while (places.size() < LEAST_CORE + CORE_PER_LENGTH * course.length()) {
            Waypoint at = course.next(places);
            places.add(SolvedOrbit.from(grid, at.orbit()));
            seconds += Cost.of(at.orbit(), planned.ofCore(at, planned.fluxTolerance(attempt, at)))
                    .seconds();
        }
        return seconds;
    }

    /**
     * Builds the tube from a first course.
     *
     * @param rough the orbits that stand in for the core until it has any
     * @param guide a grid in place of the sections, or null
     */
    private Tube grow(TrialInspiral first, TubeCore rough, @Nullable FirstOrderData guide) {
        SectionBuilder sections = new SectionBuilder(solver, planned, guide);
        CoreBuilder core = new CoreBuilder(solver, planned, guide == null ? null : first.course());
        sections.begin(first);
        TrialInspiral attempt = first;
        for (int remedies = 0; remedies < 2 * MAX_REMEDIES; remedies++) {
            solver.expect(Math.max(1, TYPICAL_CORE - core.size()));
            Tube tube = new Tube(
                    attempt.start(),
                    products,
                    sections.sections(),
                    core.size() == 0 ? rough : core.on(attempt.course()),
                    solver.solved());
            attempt = attempt(tube.data(), tube.interval(), attempt.start());
            if (!(cover(tube, attempt, sections, core)
                    || (remedies < MAX_REMEDIES ? refine(tube, attempt, sections, core) : core.settle(attempt)))) {
                solver.finish();
                return tube.from(attempt.start());
            }
        }
        throw new KernelException("the path of the inspiral from " + Elements.describe(attempt.start())
                + " does not settle; p must fall steadily, and the mass ratio be small");
    }

    /** Refuses a start outside the range of direct inspirals. */
    public static void require(Orbit start) {
        new TubeRegion(Freedom.of(start)).require(start);
        // The slack admits a start that was placed on the smallest margin.
        if (start.p() - Separatrix.at(start.a(), start.e(), start.x()) < MIN_GAP - RegionEdge.TOLERANCE) {
            throw new BadInputException("the orbit " + Elements.describe(start)
                    + " is too near the separatrix for a direct inspiral; start at least " + MIN_GAP + " above it");
        }
    }

    private TrialInspiral attempt(FirstOrderData data, PathInterval interval, Orbit previous) {
        Orbit start = rule.find((from, ending) -> problem.until(ending).solve(data, from), previous, FINE_START);
        return trial(data, interval, start);
    }

    private TrialInspiral trial(FirstOrderData data, PathInterval interval, Orbit start) {
        Course course = new Course(problem, data, start, interval.widened(REACH));
        return new TrialInspiral(course, problem.solve(data, start));
    }

    /** Solves what the tube lacks to hold the inspiral, whatever the tolerance. False if it lacks nothing. */
    private static boolean cover(Tube tube, TrialInspiral attempt, SectionBuilder sections, CoreBuilder core) {
        if (sections.coverEnds(attempt)) {
            return true;
        }
        if (core.size() == 0) {
            core.begin(attempt);
            return true;
        }
        Waypoint end = attempt.course().outside(tube.interval().widened(tube.overhang() / 2));
        return (end != null && core.extend(attempt, end.u())) || sections.recentre(tube, attempt);
    }

    /** Remedies an error that is too large. False if there is none, or no remedy is left. */
    private boolean refine(Tube tube, TrialInspiral attempt, SectionBuilder sections, CoreBuilder core) {
        PhaseResponse response = tube.response(attempt.asked());
        // An error moves the path from there on, so the pieces are finished in the order in which the path is found.
        boolean outwards = rule.runsBackwards() || attempt.asked().equations().direction() < 0;
        double interpolation = 0;
        for (int i = 0; i < core.pieces(); i++) {
            int piece = outwards ? i : core.pieces() - 1 - i;
            double error = response.to(tube.withoutLastOrbits(piece)).larger();
            if (refinePiece(tube, attempt, core, piece, error)) {
                return true;
            }
            interpolation = Math.hypot(interpolation, error);
        }
        Map<Shortfall, Double> errors = new EnumMap<>(Shortfall.class);
        for (Shortfall kind : Shortfall.values()) {
            errors.put(kind, response.to(tube.variants(kind)).larger());
        }
        double others = errors.values().stream().reduce(0.0, Math::hypot);
        // Where a piece has missed its share, the others gain nothing by going far below it.
        if (Math.hypot(interpolation, others) > AIM * tolerance && others > interpolation / 2) {
            Map.Entry<Shortfall, Double> worst = Collections.max(errors.entrySet(), Map.Entry.comparingByValue());
            boolean remedied =
                    switch (worst.getKey()) {
                        case ROUGH_CORE_ORBITS ->
                            core.improveWorst(tube, attempt, worst.getValue()) || sections.tighten(attempt);
                        case FEW_SECTIONS ->
                            core.recentre(tube, attempt, worst.getValue() / 3) || sections.add(attempt);
                        case ROUGH_SECTIONS -> sections.tighten(attempt);
                    };
            if (remedied) {
                return true;
            }
        }
        return products.contains(Product.AMPLITUDES) && refineAmplitudes(tube, attempt, core);
    }

    /** Solves orbits of a piece whose interpolation moves the phases by this error. False if it is finished. */
    private boolean refinePiece(Tube tube, TrialInspiral attempt, CoreBuilder core, int piece, double error) {
        double goal = INTERPOLATION_SHARE * AIM * tolerance / Math.sqrt(core.pieces());
        if (core.isProvisional(piece)) {
            double ofPath = Math.max(
                    goal, PATH_ERROR * attempt.share() * attempt.course().radians(core.range(piece)));
            if (!(error > ofPath && core.add(attempt, piece, needed(error / ofPath, core.size(piece))))) {
                core.settle(attempt, piece);
            }
            return true;
        }
        // Orbits beside the inspiral look like a rough function, and more of them would not help.
        return error > goal
                && (core.recentre(tube, attempt, piece, error)
                        || core.add(attempt, piece, needed(error / goal, core.size(piece))));
    }

    /** The orbits to add to a piece of some size whose error is too large by a factor. A large piece converges slowly. */
    private static int needed(double factor, int size) {
        int atBest = (int) (Math.log(factor) / Math.log(BEST_GAIN));
        return Math.max(1, atBest) * Math.max(1, size / 10);
    }

    /** Adds an orbit to each piece in which the last one changed the amplitudes by too much. */
    private static boolean refineAmplitudes(Tube tube, TrialInspiral attempt, CoreBuilder core) {
        TubeAmplitudes amplitudes = new TubeAmplitudes(tube);
        List<Waypoint> waypoints = attempt.course().waypoints();
        int[] rough = IntStream.rangeClosed(0, AMPLITUDE_CHECKS)
                .mapToObj(i -> waypoints.get(i * (waypoints.size() - 1) / AMPLITUDE_CHECKS))
                .filter(at -> amplitudes.lastChange(at.orbit()) > AMPLITUDE_ERROR * TubeSettings.mildRelaxation(at))
                .mapToInt(at -> core.pieceAt(at.u()))
                .distinct()
                .toArray();
        boolean added = false;
        for (int piece : rough) {
            added |= core.add(attempt, piece, 1);
        }
        return added;
    }
}
