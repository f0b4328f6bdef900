package org.kerrgrid.internal.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.kerrgrid.KernelException;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.numeric.DD;

/**
 * Orbits next to one, from which derivatives by its actions follow: ∂f/∂J_i = Σ_j weights[j]_i (f_j − f), to second
 * order in the step. An action that is zero (J_r at e = 0, J_θ at x = ±1) stays zero and has no derivative.
 */
public record Stencil(Orbit orbit, List<Orbit> neighbours, List<Triple> weights) implements Serializable {
    /** The step, as a share of the distance to the nearest singular orbit. Its square is the error of a derivative. */
    public static final double STEP = 2e-5;

    public static Stencil of(Orbit o) {
        Geodesic centre = Geodesic.of(o);
        double gap = o.p() - centre.separatrix();
        if (gap < Orbit.MIN_SEPARATRIX_GAP / 2) {
            throw new KernelException(
                    "derivatives by the actions are infinite at the ISCO; give a larger p, or leave out the transformation and second derivatives");
        }
        double step = STEP * Math.min(1, gap);
        List<Orbit> neighbours = new ArrayList<>();
        List<Double> differences = new ArrayList<>();
        List<Integer> actions = new ArrayList<>(List.of(2));
        for (int side = -1; side <= 1; side += 2) {
            neighbours.add(new Orbit(o.a(), o.p() + side * STEP * gap, o.e(), o.x()));
            differences.add((double) side);
        }
        if (o.e() > 0) {
            actions.add(0);
            for (int side = -1; side <= 1; side += 2) {
                neighbours.add(new Orbit(o.a(), o.p(), o.e() + side * step * o.e() * (1 - o.e()), o.x()));
                differences.add((double) side);
            }
        }
        if (Math.abs(o.x()) < 1) {
            actions.add(1);
            // The labels of harmonics jump at x = 0, so near it both neighbours lie on the orbit's own side.
            double outward = (o.x() < 0 ? -step : step) * (1 - o.x() * o.x());
            boolean polar = Math.abs(o.x()) <= step;
            neighbours.add(new Orbit(o.a(), o.p(), o.e(), o.x() + outward));
            neighbours.add(new Orbit(o.a(), o.p(), o.e(), o.x() + (polar ? 2 : -1) * outward));
            differences.addAll(List.of(polar ? 4.0 : 1.0, -1.0));
        }
        RealMatrix jacobian = MatrixUtils.createRealMatrix(actions.size(), actions.size());
        for (int j = 0; j < neighbours.size(); j++) {
            Triple change = Geodesic.of(neighbours.get(j)).actions().minus(centre.actions());
            for (int i = 0; i < actions.size(); i++) {
                jacobian.addToEntry(j / 2, i, differences.get(j) * change.get(actions.get(i)));
            }
        }
        DecompositionSolver solver = new QRDecomposition(jacobian).getSolver();
        if (!solver.isNonSingular()) {
            throw new KernelException("e = " + o.e() + " is too near 0, or x = " + o.x()
                    + " too near 1 or -1, for derivatives by the actions; give that limit itself");
        }
        RealMatrix inverse = solver.getInverse();
        List<Triple> weights = new ArrayList<>();
        for (int j = 0; j < neighbours.size(); j++) {
            double[] weight = new double[3];
            for (int i = 0; i < actions.size(); i++) {
                weight[actions.get(i)] = inverse.getEntry(i, j / 2) * differences.get(j);
            }
            weights.add(new Triple(weight[0], weight[1], weight[2]));
        }
        return new Stencil(o, List.copyOf(neighbours), List.copyOf(weights));
    }

    /** Whether there is a derivative by the action with this index. */
    public boolean has(int action) {
        return action == 0 ? orbit.e() > 0 : action == 2 || Math.abs(orbit.x()) < 1;
    }

    /** The derivative by one action of a function with these values on the orbit and then on each neighbour. */
    DD derivative(DD[] values, int action) {
        DD sum = DD.ZERO;
        for (int j = 0; j < neighbours.size(); j++) {
            sum = sum.add(values[j + 1].sub(values[0]).mul(weights.get(j).get(action)));
        }
        return sum;
    }

    /** The derivatives of a function of the orbit by the three actions. */
    public Triple gradient(ToDoubleFunction<Orbit> function) {
        double centre = function.applyAsDouble(orbit);
        Triple sum = Triple.ZERO;
        for (int j = 0; j < neighbours.size(); j++) {
            sum = sum.plus(weights.get(j).times(function.applyAsDouble(neighbours.get(j)) - centre));
        }
        return sum;
    }
}
