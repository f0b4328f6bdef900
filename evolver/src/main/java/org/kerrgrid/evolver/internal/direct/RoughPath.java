package org.kerrgrid.evolver.internal.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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
 * @param interval the range of its orbits
 */
record RoughPath(FirstOrderData data, PathInterval interval) {
    private static final Settings ROUGH = Settings.of(List.of(Product.FLUXES)).withFluxTolerance(1e-3);

    /** The step in u; the first, which knows no slope, is half as long. */
    private static final double STEP = 0.5;

    /** The last step is not solved if it is shorter than this. */
    private static final double LEAST_STEP = 0.1;

    /** A fit of higher degree would amplify the errors of the orbits beyond its end. */
    private static final int MAX_TERMS = 7;

    private static final int MAX_ORBITS = 100;

    static RoughPath along(InspiralProblem problem, Orbit start, Set<Product> products, OrbitSolver solver) {
        List<SolvedOrbit> orbits = new ArrayList<>();
        Orbit next = start;
        while (orbits.size() < MAX_ORBITS) {
            orbits.add(solver.solve(next, ROUGH));
            int count = orbits.size();
            PathFit fit = new PathFit(orbits, Math.min(count, Math.min(MAX_TERMS, 3 + count / 3)));
            FirstOrderData data = new TubeData(
                    products,
                    new TubeRegion(Freedom.of(start)),
                    new TransverseExpansion(List.of(), TransverseExpansion.Disturbance.NONE),
                    new TubeCore(orbits, List.of(), fit));
            PathInterval interval = PathInterval.of(orbits);
            Course course = new Course(problem, data, start, interval.widened(count == 1 ? STEP / 2 : STEP));
            if (course.isWhole() && interval.depth(course.last().u()) > -LEAST_STEP) {
                return new RoughPath(data, interval);
            }
            next = course.last().orbit();
        }
        throw new KernelException("the inspiral from " + Elements.describe(start) + " does not come to its end");
    }
}
