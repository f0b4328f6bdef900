package org.kerrgrid.evolver.internal.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.internal.direct.Course.Waypoint;

/**
 * Places and solves the core orbits of a tube, in the pieces of its {@link PathFit}.
 *
 * <p>An orbit solved to nine digits is wasted if it lies 10⁻⁴ beside the inspiral, as the first ones must. So those are
 * <i>provisional</i>: they are solved to six digits, and again when their piece has given the path to as many.
 */
final class CoreBuilder {
    /** The sensitivity of the phases varies by at most this factor within a piece. */
    private static final double PIECE_RATIO = 300;

    /** The share of the shorter of two pieces that lies in their overlap. */
    private static final double OVERLAP = 0.15;

    private static final int MOST_PROVISIONAL = 12;
    private static final int MOST_IN_PIECE = 120;

    /** The places among which the next orbit of a piece is chosen, for each orbit that it has. */
    private static final int CANDIDATES = 20;

    private final OrbitSolver solver;
    private final TubeSettings settings;

    /** The course on a grid that stands in for the provisional orbits, or null. */
    private final @Nullable Course guide;

    private final List<SolvedOrbit> orbits = new ArrayList<>();

    /** From the inner to the outer. The orbits at the ends of a piece and of its overlaps come first in it. */
    private final List<List<Integer>> pieces = new ArrayList<>();

    private final Set<Integer> provisional = new HashSet<>();

    CoreBuilder(OrbitSolver solver, TubeSettings settings, @Nullable Course guide) {
        this.solver = solver;
        this.settings = settings;
        this.guide = guide;
    }

    int size() {
        return orbits.size();
    }

    int pieces() {
        return pieces.size();
    }

    int size(int piece) {
        return pieces.get(piece).size();
    }

    /** The orbits so far, anchored on a course. */
    TubeCore on(Course course) {
        return new TubeCore(
                orbits,
                orbits.stream()
                        .map(orbit -> course.through(orbit.coordinates().u()))
                        .toList(),
                pieces);
    }

    /** Divides the course into pieces, and solves the fewest orbits that each can have. */
    void begin(TrialInspiral attempt) {
        double[] bounds = Arrays.stream(attempt.course().division(PIECE_RATIO))
                .map(PathFit::variable)
                .toArray();
        int count = bounds.length - 1;
        List<Integer> shared = List.of(solve(attempt, PathFit.place(bounds[0]), true));
        for (int k = 1; k <= count; k++) {
            List<Integer> piece = new ArrayList<>(shared);
            double half = k == count ? 0 : OVERLAP / 2 * Math.min(bounds[k] - bounds[k - 1], bounds[k + 1] - bounds[k]);
            shared = Arrays.stream(new double[] {bounds[k] - half, bounds[k] + half})
                    .distinct()
                    .mapToObj(v -> solve(attempt, PathFit.place(v), true))
                    .toList();
            piece.addAll(shared);
            pieces.add(piece);
            // The error is measured by leaving these out.
            for (int i = 0; i < LastTerms.COUNT; i++) {
                piece.add(solve(attempt, next(piece, attempt.course()), true));
            }
        }
    }

    /** Lengthens the first or the last piece to a place beyond it. */
    boolean extend(TrialInspiral attempt, double u) {
        int piece = u < PathInterval.of(orbits).low() ? 0 : pieces.size() - 1;
        if (size(piece) >= MOST_IN_PIECE) {
            return false;
        }
        pieces.get(piece).add(0, solve(attempt, u, isProvisional(piece)));
        return true;
    }

    /** Adds up to so many orbits to a piece. False if it is full. */
    boolean add(TrialInspiral attempt, int piece, int count) {
        boolean rough = isProvisional(piece);
        int added = Math.min(count, (rough ? MOST_PROVISIONAL : MOST_IN_PIECE) - size(piece));
        for (int i = 0; i < added; i++) {
            pieces.get(piece).add(solve(attempt, next(pieces.get(piece), attempt.course()), rough));
        }
        return added > 0;
    }

    /** The innermost piece that holds a u, or else the outermost. */
    int pieceAt(double u) {
        return IntStream.range(0, pieces.size())
                .filter(piece -> u <= range(pieces.get(piece)).high())
                .findFirst()
                .orElse(pieces.size() - 1);
    }

    PathInterval range(int piece) {
        return range(pieces.get(piece));
    }

    private PathInterval range(List<Integer> piece) {
        return PathInterval.of(piece.stream().map(orbits::get).toList());
    }

    /**
     * The u at which the error of the polynomial does most harm. That error goes as Π_j (v − v_j), so these are weighted Leja
     * points, which can be added one at a time. The polynomial is stable only if they can crowd at the ends as 1/n², so the
     * candidates do.
     */
    private double next(List<Integer> piece, Course course) {
        PathInterval range = range(piece);
        double low = PathFit.variable(range.low());
        double length = PathFit.variable(range.high()) - low;
        double tilt = Math.log(course.at(range.low()).insensitivity()
                        / course.at(range.high()).insensitivity())
                / 2;
        double[] nodes = piece.stream()
                .mapToDouble(j -> (PathFit.variable(orbits.get(j).coordinates().u()) - low) / length)
                .toArray();
        int candidates = CANDIDATES * nodes.length;
        double best = 0;
        double most = 0;
        for (int i = 1; i < candidates; i++) {
            double t = (1 - Math.cos(Math.PI * i / candidates)) / 2;
            double harm = Math.exp(tilt * t);
            for (double node : nodes) {
                harm *= 4 * Math.abs(t - node);
            }
            if (harm > most) {
                most = harm;
                best = t;
            }
        }
        return PathFit.place(low + best * length);
    }

    boolean isProvisional(int piece) {
        return pieces.get(piece).stream().anyMatch(provisional::contains);
    }

    /** Solves the provisional orbits of a piece again, on the present inspiral and as finely as planned. */
    void settle(TrialInspiral attempt, int piece) {
        for (int j : pieces.get(piece)) {
            if (provisional.remove(j)) {
                Waypoint there = attempt.course().continuedTo(u(j));
                orbits.set(
                        j, solver.solve(there.orbit(), settings.ofCore(there, settings.fluxTolerance(attempt, there))));
            }
        }
    }

    /** The same for all the pieces. False if no orbit is provisional. */
    boolean settle(TrialInspiral attempt) {
        boolean any = !provisional.isEmpty();
        IntStream.range(0, pieces.size()).forEach(piece -> settle(attempt, piece));
        return any;
    }

    /** Solves again the orbits of a piece that lie so far beside the inspiral as to move the phases by this many radians. */
    boolean recentre(Tube tube, TrialInspiral attempt, int piece, double radians) {
        return recentre(tube, attempt, pieces.get(piece), radians);
    }

    /** The same for all the pieces. */
    boolean recentre(Tube tube, TrialInspiral attempt, double radians) {
        return recentre(tube, attempt, IntStream.range(0, size()).boxed().toList(), radians);
    }

    private boolean recentre(Tube tube, TrialInspiral attempt, List<Integer> among, double radians) {
        boolean any = false;
        for (int j : among) {
            double misplacement = misplacement(tube, attempt, j);
            if (misplacement > orbits.get(j).fluxError() && misplacement * radians(attempt, j) > radians) {
                any |= improve(attempt, j, true);
            }
        }
        return any;
    }

    /**
     * Solves again the orbits that do most harm, by their own errors or by lying beside the inspiral. False if the core orbits
     * do not account for an error of this many radians, or are as good as can be.
     */
    boolean improveWorst(Tube tube, TrialInspiral attempt, double error) {
        double[] misplacement = new double[size()];
        double[] harm = new double[size()];
        Arrays.setAll(misplacement, j -> misplacement(tube, attempt, j));
        Arrays.setAll(
                harm,
                j -> radians(attempt, j) * (misplacement[j] + orbits.get(j).fluxError()));
        if (Arrays.stream(harm).sum() < error / 3) {
            return false;
        }
        double worst = Arrays.stream(harm).max().orElseThrow();
        boolean any = false;
        for (int j = 0; j < harm.length; j++) {
            if (harm[j] > worst / 2) {
                any |= improve(attempt, j, misplacement[j] > orbits.get(j).fluxError());
            }
        }
        return any;
    }

    /** Solves an orbit again on the present inspiral, and more finely unless the aim is to move it. False if that is no gain. */
    private boolean improve(TrialInspiral attempt, int j, boolean moves) {
        double stated = orbits.get(j).fluxError();
        if (!moves && stated * TubeSettings.TIGHTER < TubeSettings.TIGHTEST_FLUX) {
            return false;
        }
        Waypoint there = attempt.course().continuedTo(u(j));
        double wanted = Math.min(settings.fluxTolerance(attempt, there), (moves ? 2 : TubeSettings.TIGHTER) * stated);
        orbits.set(j, solver.solve(there.orbit(), settings.ofCore(there, wanted)));
        return moves || orbits.get(j).fluxError() < stated;
    }

    private double misplacement(Tube tube, TrialInspiral attempt, int j) {
        return tube.errorOfCarrying(orbits.get(j).orbit(), attempt.course().through(u(j)));
    }

    /** About how far the phases move with a relative error of the rates at one orbit: it counts halfway to its neighbours. */
    private double radians(TrialInspiral attempt, int j) {
        double u = u(j);
        List<Double> places =
                orbits.stream().map(orbit -> orbit.coordinates().u()).sorted().toList();
        int rank = Collections.binarySearch(places, u);
        double width = (places.get(Math.min(rank + 1, size() - 1)) - places.get(Math.max(rank - 1, 0))) / 2;
        return attempt.share() * attempt.course().radiansPerLength(u) * width;
    }

    private double u(int j) {
        return orbits.get(j).coordinates().u();
    }

    /** Solves a new orbit, and returns its position. */
    private int solve(TrialInspiral attempt, double u, boolean mayBeProvisional) {
        Waypoint at = (guide == null ? attempt.course() : guide).continuedTo(u);
        double planned = settings.fluxTolerance(attempt, at);
        boolean rough = mayBeProvisional && guide == null && planned < TubeSettings.WORTH_TWO_SOLVES;
        if (rough) {
            provisional.add(size());
        }
        orbits.add(solver.solve(at.orbit(), rough ? TubeSettings.PROVISIONAL : settings.ofCore(at, planned)));
        return size() - 1;
    }
}
