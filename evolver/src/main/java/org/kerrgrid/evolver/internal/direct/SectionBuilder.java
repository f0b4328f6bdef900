package org.kerrgrid.evolver.internal.direct;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.internal.direct.Course.Waypoint;
import org.kerrgrid.evolver.internal.direct.TransverseExpansion.Disturbance;
import org.kerrgrid.point.Settings;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/** Places and solves the cross-sections of a tube. A method that returns a boolean says whether it has solved any. */
final class SectionBuilder {
    /** Sections are added until the last changes the rates by less than this, which leaves slopes good to about 10⁻³. */
    private static final double LAST_CHANGE = 1e-3;

    /** The inspiral must pass a section within this share of its steps, and keep within twice it of the walls. */
    private static final double CENTRED = 0.3;

    /** The share of their range by which the sections may fall short of an end. */
    private static final double OVERHANG = 0.1;

    /** The factor by which {@link #tighten} shortens the steps to the neighbours. */
    private static final double CLOSER = 0.5;

    private static final int FEWEST = 3;

    /** The sections to begin with: the fewest, and one more for each unit of u, up to this many. */
    private static final int MOST_AT_FIRST = 6;

    /** Where the rates have ripples, further sections would not resolve them, and the core orbits must. */
    private static final int MOST_FOR_SLOPES = 9;

    private static final int MOST = 16;
    private static final int MAX_TIGHTENINGS = 3;

    private final OrbitSolver solver;
    private final TubeSettings settings;

    /**
     * A grid that stands in for the sections, or null. The rates on the inspiral are still those of the core orbits alone,
     * and the grid's errors enter only as those of the slopes do.
     */
    private final @Nullable FirstOrderData guide;

    private final List<CrossSection> sections = new ArrayList<>();
    private int tightenings;

    SectionBuilder(OrbitSolver solver, TubeSettings settings, @Nullable FirstOrderData guide) {
        this.solver = solver;
        this.settings = settings;
        this.guide = guide;
    }

    List<CrossSection> sections() {
        return sections;
    }

    private List<SolvedOrbit> centres() {
        return sections.stream().map(CrossSection::centre).toList();
    }

    /** Solves as many as the slopes need. */
    void begin(TrialInspiral attempt) {
        Course course = attempt.course();
        int first = Math.min(MOST_AT_FIRST, FEWEST + (int) course.length());
        while (sections.size() < first || (sections.size() < MOST_FOR_SLOPES && lastChange(course) > LAST_CHANGE)) {
            sections.add(solve(attempt, course.next(centres())));
        }
    }

    /** The mean relative change of the rates by the last section, weighted by the sensitivity of the phases. */
    private double lastChange(Course course) {
        TransverseExpansion fine = new TransverseExpansion(sections, Disturbance.NONE);
        TransverseExpansion coarse =
                new TransverseExpansion(sections.subList(0, sections.size() - 1), Disturbance.NONE);
        double change = 0;
        double weights = 0;
        for (Waypoint at : course.waypoints()) {
            TubeCoordinates place = TubeCoordinates.of(at.orbit());
            double difference = fine.at(place).value(Quantity.LOSS).value()
                    - coarse.at(place).value(Quantity.LOSS).value();
            change += Math.abs(difference) / at.insensitivity();
            weights += 1 / at.insensitivity();
        }
        return change / weights;
    }

    /** Adds one at an end of the inspiral that lies far beyond them. */
    boolean coverEnds(TrialInspiral attempt) {
        PathInterval range = PathInterval.of(centres());
        Waypoint end = attempt.course().outside(range.widened(OVERHANG * range.length()));
        return end != null && add(attempt, end);
    }

    /** Moves those that the inspiral misses, or adds one where it nears a wall. */
    boolean recentre(Tube tube, TrialInspiral attempt) {
        Course course = attempt.course();
        boolean moved = false;
        for (int i = 0; i < sections.size(); i++) {
            double u = sections.get(i).centre().coordinates().u();
            Waypoint there = course.at(u);
            if (Math.abs(there.u() - u) < tube.overhang() && offCentre(tube, there, Transverse::step) > CENTRED) {
                sections.set(i, solve(attempt, there));
                moved = true;
            }
        }
        Waypoint farthest = Collections.max(
                course.waypoints(), Comparator.comparingDouble(at -> offCentre(tube, at, Transverse::wall)));
        return moved || (offCentre(tube, farthest, Transverse::wall) > 2 * CENTRED && add(attempt, farthest));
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

    /** Solves them all again, more finely. */
    boolean tighten(TrialInspiral attempt) {
        if (tightenings == MAX_TIGHTENINGS || guide != null) {
            return false;
        }
        tightenings++;
        solver.expect(sections.size() * sections.get(0).orbits().size() + 1);
        sections.replaceAll(old ->
                solve(attempt, attempt.course().at(old.centre().coordinates().u())));
        return true;
    }

    boolean add(TrialInspiral attempt) {
        return add(attempt, attempt.course().next(centres()));
    }

    private boolean add(TrialInspiral attempt, Waypoint at) {
        return sections.size() < MOST && sections.add(solve(attempt, at));
    }

    private CrossSection solve(TrialInspiral attempt, Waypoint at) {
        FirstOrderData grid = guide;
        if (grid != null) {
            return new CrossSection(CrossSection.around(at.orbit(), 1).stream()
                    .map(orbit -> SolvedOrbit.from(grid, orbit))
                    .toList());
        }
        Settings chosen = settings.ofSection(attempt, at, Math.pow(TubeSettings.TIGHTER, tightenings));
        return new CrossSection(solver.solve(CrossSection.around(at.orbit(), Math.pow(CLOSER, tightenings)), chosen));
    }
}
