package org.kerrgrid.evolver.internal.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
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
import org.kerrgrid.point.Settings;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/**
 * Solves the orbits of one inspiral. After each it evolves the inspiral again, measures what each source of error does to
 * the phases, and remedies the largest, until their sum is within the tolerance or nothing helps. The result does not
 * depend on the number of threads.
 */
public final class TubeBuilder {
    /** The least distance in p from the separatrix. */
    public static final double MIN_GAP = 0.001;

    /** The largest p and e of the kernels' tested domain. */
    public static final double MAX_P = 1000;

    public static final double TESTED_E = 0.8;

    /** The share of the tolerance that is aimed at. */
    private static final double AIM = 0.4;

    /** The relative error of the amplitudes from interpolation; a mismatch is half the square of that. */
    private static final double AMPLITUDE_ERROR = 1e-3;

    /** Sections are added until the last changes the rates by less than this, which leaves slopes good to about 10⁻³. */
    private static final double SECTION_CHANGE = 1e-3;

    /** The inspiral must pass a section within this share of its steps, and keep within twice it of the walls. */
    private static final double CENTRED = 0.3;

    /** How far in u beyond their orbits the data are followed while the tube is built. */
    private static final double REACH = 0.6;

    /** The share of their range by which the sections may fall short of an end. */
    private static final double SECTION_OVERHANG = 0.1;

    /** The factors by which a remedy tightens a tolerance, and shortens the steps to the neighbours. */
    private static final double TIGHTER = 0.15;

    private static final double CLOSER = 0.5;

    /** The relative accuracy of a start that has to be searched for: on the rough path's data, and on the tube's. */
    private static final double ROUGH_START = 3e-3;

    private static final double FINE_START = 1e-10;

    private static final int AMPLITUDE_CHECKS = 32;
    private static final int MIN_SECTIONS = 3;

    /** The sections that are placed on the rough path's path: those, and one more for each unit of u, up to this many. */
    private static final int MOST_FIRST_SECTIONS = 8;

    private static final int MAX_SECTIONS = 16;
    private static final int MAX_CORE = 40;
    private static final int MAX_TIGHTENINGS = 3;
    private static final int MAX_REMEDIES = 80;

    /** What a typical inspiral comes to, for the listener. */
    private static final int TYPICAL_SECTIONS = 5;

    private static final int TYPICAL_CORE = 12;

    /** The same for a forecast: so many core orbits, and so many more for each unit of u. */
    private static final int LEAST_CORE = 7;

    private static final int CORE_PER_LENGTH = 4;

    private final InspiralProblem problem;
    private final StartRule rule;
    private final Set<Product> products;
    private final double tolerance;
    private final TubeSettings planned;
    private final OrbitSolver solver;
    private final List<CrossSection> sections = new ArrayList<>();
    private final List<SolvedOrbit> core = new ArrayList<>();
    private int tightenings;

    /**
     * A grid that stands in for the rough path and for the cross-sections, which are most of the orbits. The rates on the
     * inspiral are still those of the core orbits alone, and the grid's errors enter only as those of the slopes do.
     */
    private @Nullable FirstOrderData guide;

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
        return grow(roughPath());
    }

    /** Solves the core orbits alone, and takes the rest from the data of a grid. */
    public Tube build(FirstOrderData grid) {
        guide = grid;
        return grow(guided(
                grid, rule.find((start, ending) -> problem.until(ending).solve(grid, start), null, FINE_START)));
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

    private Tube grow(TrialInspiral first) {
        TrialInspiral attempt = first;
        double length = first.course().length();
        while (sections.size() < Math.min(MOST_FIRST_SECTIONS, MIN_SECTIONS + (int) length)) {
            List<SolvedOrbit> centres =
                    sections.stream().map(CrossSection::centre).toList();
            sections.add(section(attempt, attempt.course().next(centres)));
        }
        for (int remedies = 0; ; remedies++) {
            Tube tube = tube(attempt);
            attempt = attempt(tube.data(), tube.interval(), attempt.start());
            if (!tube.anchors().isEmpty()) {
                // The last orbit has moved the inspiral, so the anchors move after it.
                tube = tube(attempt);
                attempt = attempt(tube.data(), tube.interval(), attempt.start());
            }
            int perSection =
                    core.isEmpty() && guide == null ? sections.get(0).orbits().size() : 0;
            int moreSections = Math.max(0, TYPICAL_SECTIONS - sections.size());
            solver.expect(moreSections * perSection + Math.max(1, TYPICAL_CORE - core.size()));
            if (remedies == 2 * MAX_REMEDIES) {
                throw new KernelException("the path of the inspiral from " + Elements.describe(attempt.start())
                        + " does not settle; p must fall steadily, and the mass ratio be small");
            }
            if (!(cover(tube, attempt) || (remedies < MAX_REMEDIES && refine(tube, attempt)))) {
                solver.finish();
                return tube(attempt);
            }
        }
    }

    private Tube tube(TrialInspiral attempt) {
        List<Orbit> anchors = new ArrayList<>();
        for (SolvedOrbit orbit : hasEnoughCore() ? core : List.<SolvedOrbit>of()) {
            // One anchor beside the inspiral would bend the curve along its whole length.
            anchors.add(attempt.course().through(orbit.coordinates().u()));
        }
        return new Tube(attempt.start(), products, sections, new TubeCore(core, anchors), solver.solved());
    }

    /** The first core orbits fall on the sections, and say nothing of what lies between. */
    private boolean hasEnoughCore() {
        return core.size() >= sections.size() + 2;
    }

    private TrialInspiral roughPath() {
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
        return new TrialInspiral(
                new Course(problem, last.data(), start, last.interval().widened(REACH)),
                problem.solve(last.data(), start));
    }

    private static void require(Orbit start) {
        new TubeRegion(Freedom.of(start)).require(start);
        // The slack admits a start that was placed on the smallest margin.
        if (start.p() - Separatrix.at(start.a(), start.e(), start.x()) < MIN_GAP - RegionEdge.TOLERANCE) {
            throw new BadInputException("the orbit " + Elements.describe(start)
                    + " is too near the separatrix for a direct inspiral; start at least " + MIN_GAP + " above it");
        }
    }

    private TrialInspiral attempt(FirstOrderData data, PathInterval interval, Orbit previous) {
        Orbit start = rule.find((from, ending) -> problem.until(ending).solve(data, from), previous, FINE_START);
        Course course = new Course(problem, data, start, interval.widened(REACH));
        return new TrialInspiral(course, problem.solve(data, start));
    }

    /** Solves what the tube lacks to hold the inspiral, whatever the tolerance. False if it lacks nothing. */
    private boolean cover(Tube tube, TrialInspiral attempt) {
        Course course = attempt.course();
        PathInterval ofSections = PathInterval.of(tube.centres());
        Waypoint end = course.outside(ofSections.widened(SECTION_OVERHANG * ofSections.length()));
        if (end != null && addSection(attempt, end)) {
            return true;
        }
        if (core.isEmpty()
                && lastSectionsChange(tube, course) > SECTION_CHANGE
                && addSection(attempt, course.next(tube.centres()))) {
            return true;
        }
        for (int i = 0; i < sections.size(); i++) {
            double u = sections.get(i).centre().coordinates().u();
            Waypoint there = course.at(u);
            if (Math.abs(there.u() - u) < tube.overhang() && offCentre(tube, there, Transverse::step) > CENTRED) {
                sections.set(i, section(attempt, there));
                return true;
            }
        }
        Waypoint farthest = Collections.max(
                course.waypoints(), Comparator.comparingDouble(at -> offCentre(tube, at, Transverse::wall)));
        if (offCentre(tube, farthest, Transverse::wall) > 2 * CENTRED && addSection(attempt, farthest)) {
            return true;
        }
        if (!hasEnoughCore()) {
            return addCoreOrbit(attempt, course.next(core));
        }
        end = course.outside(tube.interval().widened(tube.overhang() / 2));
        return end != null && addCoreOrbit(attempt, end);
    }

    /** The distance of an orbit from the axis, as a share of a width. */
    private static double offCentre(Tube tube, Waypoint place, ToDoubleBiFunction<Transverse, TubeCoordinates> width) {
        TubeCoordinates at = TubeCoordinates.of(place.orbit());
        TransverseExpansion.ExpansionAt expansion = tube.expansion().at(at);
        return tube.expansion().directions().stream()
                .mapToDouble(direction -> Math.abs(expansion.offset(direction)) / width.applyAsDouble(direction, at))
                .max()
                .orElseThrow();
    }

    /** The mean relative change of the rates by the last section, weighted by the sensitivity of the phases. */
    private static double lastSectionsChange(Tube tube, Course course) {
        TubeData coarser = tube.withoutLastSection();
        double change = 0;
        double weights = 0;
        for (Waypoint at : course.waypoints()) {
            TubeCoordinates place = TubeCoordinates.of(at.orbit());
            Dual fine = tube.expansion().at(place).value(Quantity.LOSS);
            Dual coarse = coarser.scaledAt(place).apply(Quantity.LOSS);
            double weight = Math.pow(at.relaxation(), -2);
            change += weight * Math.abs(fine.value() - coarse.value());
            weights += weight;
        }
        return change / weights;
    }

    /** Remedies the largest error that is too large. False if there is none, or no remedy is left. */
    private boolean refine(Tube tube, TrialInspiral attempt) {
        PhaseResponse response = new PhaseResponse(attempt.asked());
        Map<Shortfall, Double> errors = new EnumMap<>(Shortfall.class);
        for (Shortfall kind : Shortfall.values()) {
            errors.put(kind, response.to(tube.variants(kind)).larger());
        }
        if (errors.values().stream().reduce(0.0, Math::hypot) > AIM * tolerance) {
            Map.Entry<Shortfall, Double> worst = Collections.max(errors.entrySet(), Map.Entry.comparingByValue());
            boolean remedied =
                    switch (worst.getKey()) {
                        case FEW_CORE_ORBITS ->
                            addCoreOrbit(attempt, attempt.course().next(core));
                        case ROUGH_CORE_ORBITS ->
                            replaceWorstCoreOrbit(tube, attempt, response, worst.getValue()) || tighten(attempt);
                        case FEW_SECTIONS ->
                            addSection(attempt, attempt.course().next(tube.centres()));
                        case ROUGH_SECTIONS -> tighten(attempt);
                    };
            if (remedied) {
                return true;
            }
        }
        return products.contains(Product.AMPLITUDES)
                && amplitudesAreRough(tube, attempt.course())
                && addCoreOrbit(attempt, attempt.course().next(core));
    }

    private static boolean amplitudesAreRough(Tube tube, Course course) {
        TubeAmplitudes amplitudes = new TubeAmplitudes(tube);
        return IntStream.rangeClosed(0, AMPLITUDE_CHECKS)
                .mapToObj(i -> course.waypoints().get(i * (course.waypoints().size() - 1) / AMPLITUDE_CHECKS))
                .anyMatch(at -> amplitudes.lastChange(at.orbit()) > AMPLITUDE_ERROR * TubeSettings.mildRelaxation(at));
    }

    /**
     * Solves again, on the present inspiral, the core orbit that does most harm by its own error or by lying off the
     * inspiral. False if the core orbits do not account for the error, or that orbit is as good as can be.
     */
    private boolean replaceWorstCoreOrbit(Tube tube, TrialInspiral attempt, PhaseResponse response, double error) {
        double[] harm = new double[core.size()];
        double[] misplacement = new double[core.size()];
        int worst = 0;
        for (int i = 0; i < harm.length; i++) {
            int node = i;
            SolvedOrbit orbit = core.get(i);
            misplacement[i] =
                    misplacement(orbit, attempt.course().at(orbit.coordinates().u()), tube);
            IntToDoubleFunction alone = other -> other == node ? 1 + misplacement[node] / orbit.fluxError() : 0;
            harm[i] = response.to(List.of(
                            tube.withErrors(Quantity.LOSS, alone), tube.withErrors(Quantity.RADIAL_RATE, alone)))
                    .larger();
            worst = harm[i] > harm[worst] ? i : worst;
        }
        double stated = core.get(worst).fluxError();
        boolean moves = misplacement[worst] > stated;
        if (Arrays.stream(harm).sum() < error / 3 || (!moves && stated * TIGHTER < TubeSettings.TIGHTEST_FLUX)) {
            return false;
        }
        Waypoint there = attempt.course().at(core.get(worst).coordinates().u());
        double wanted = Math.min(planned.fluxTolerance(attempt, there), moves ? 2 * stated : TIGHTER * stated);
        SolvedOrbit better = coreOrbit(there, wanted);
        core.set(worst, better);
        return moves || better.fluxError() < stated;
    }

    /** The relative error of the rates that comes of carrying those of an orbit to the inspiral along uncertain slopes. */
    private double misplacement(SolvedOrbit orbit, Waypoint onInspiral, Tube tube) {
        TubeCoordinates at = orbit.coordinates();
        CrossSection nearest = Collections.min(
                sections,
                Comparator.comparingDouble(
                        section -> Math.abs(section.centre().coordinates().u() - at.u())));
        TransverseExpansion.ExpansionAt here = tube.expansion().at(at);
        TransverseExpansion.ExpansionAt there = tube.expansion().at(TubeCoordinates.of(onInspiral.orbit()));
        return nearest.directions().stream()
                .mapToDouble(direction -> Math.abs(here.offset(direction) - there.offset(direction))
                        * nearest.parabola(Quantity.LOSS, direction).slopeError())
                .sum();
    }

    /** Solves all the sections again, more finely. */
    private boolean tighten(TrialInspiral attempt) {
        if (tightenings == MAX_TIGHTENINGS || guide != null) {
            return false;
        }
        tightenings++;
        solver.expect(sections.size() * sections.get(0).orbits().size() + 1);
        sections.replaceAll(old ->
                section(attempt, attempt.course().at(old.centre().coordinates().u())));
        return true;
    }

    private boolean addSection(TrialInspiral attempt, Waypoint at) {
        return sections.size() < MAX_SECTIONS && sections.add(section(attempt, at));
    }

    private boolean addCoreOrbit(TrialInspiral attempt, Waypoint at) {
        return core.size() < MAX_CORE && core.add(coreOrbit(at, planned.fluxTolerance(attempt, at)));
    }

    private CrossSection section(TrialInspiral attempt, Waypoint at) {
        FirstOrderData grid = guide;
        if (grid != null) {
            return new CrossSection(CrossSection.around(at.orbit(), 1).stream()
                    .map(orbit -> SolvedOrbit.from(grid, orbit))
                    .toList());
        }
        Settings settings = planned.ofSection(attempt, at, Math.pow(TIGHTER, tightenings));
        return new CrossSection(solver.solve(CrossSection.around(at.orbit(), Math.pow(CLOSER, tightenings)), settings));
    }

    private SolvedOrbit coreOrbit(Waypoint at, double fluxTolerance) {
        return solver.solve(at.orbit(), planned.ofCore(at, fluxTolerance));
    }
}
