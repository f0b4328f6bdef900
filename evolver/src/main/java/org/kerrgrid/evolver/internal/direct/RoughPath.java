package org.kerrgrid.evolver.internal.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.kerrgrid.KernelException;
import org.kerrgrid.evolver.internal.evolution.InspiralProblem;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;

/**
 * Finds the path of an inspiral roughly, by marching: it fits the rates of the orbits so far, follows the inspiral a step
 * beyond them, and solves the orbit there to three digits. No formula for the rates enters.
 *
 * @param data the fit, in which any product but the fluxes is zero
 * @param core its orbits
 */
record RoughPath(FirstOrderData data, TubeCore core) {
    private static final Settings ROUGH = Settings.of(List.of(Product.FLUXES)).withFluxTolerance(3e-4);

    /** The step in u; the first, which knows no slope, is half as long. */
    private static final double STEP = 0.5;

    /** The rates vary faster as e nears 1, so a step is at most this times 1 − e. */
    private static final double ECCENTRIC_STEP = 0.45;

    /** The last step is not solved if it is shorter than this share of a whole one. */
    private static final double LEAST_STEP = 0.2;

    /** The orbits of a piece of the fit. More would amplify their errors beyond its end. */
    private static final int PIECE = 4;

    private static final int MAX_ORBITS = 100;

    static RoughPath along(InspiralProblem problem, Orbit start, Set<Product> products, OrbitSolver solver) {
        List<SolvedOrbit> orbits = new ArrayList<>();
        Orbit next = start;
        while (orbits.size() < MAX_ORBITS) {
            orbits.add(solver.solve(next, ROUGH));
            int count = orbits.size();
            double step = Math.min(STEP, ECCENTRIC_STEP * (1 - next.e()));
            TubeCore core = new TubeCore(orbits, List.of(), pieces(count));
            FirstOrderData data = new TubeData(
                    products,
                    new TubeRegion(Freedom.of(start)),
                    new TransverseExpansion(List.of(), TransverseExpansion.Disturbance.NONE),
                    core);
            PathInterval interval = PathInterval.of(orbits);
            Course course = new Course(problem, data, start, interval.widened(count == 1 ? step / 2 : step));
            if (course.isWhole() && interval.depth(course.last().u()) > -LEAST_STEP * step) {
                return new RoughPath(data, core);
            }
            next = course.last().orbit();
        }
        throw new KernelException("the inspiral from " + Elements.describe(start) + " does not come to its end");
    }

    /** Each piece shares two orbits with the next, and the last takes any that is left over. */
    private static List<List<Integer>> pieces(int count) {
        int pieces = Math.max(1, (count - 2) / (PIECE - 2));
        return IntStream.range(0, pieces)
                .mapToObj(k -> IntStream.range(k * (PIECE - 2), k == pieces - 1 ? count : k * (PIECE - 2) + PIECE)
                        .boxed()
                        .toList())
                .toList();
    }
}
