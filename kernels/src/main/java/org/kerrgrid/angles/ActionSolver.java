package org.kerrgrid.angles;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.geodesic.OrbitAverages;

/**
 * The elements (p, e², x) as functions of (J_r, J_θ + |J_φ|, J_φ). In these variables the map is smooth at e = 0 and
 * across x = 0.
 */
final class ActionSolver {
    /** The step of the differences, and about their relative error. */
    private static final double STEP = 1e-7;

    /** The relative miss after which one more step of Newton's method reaches rounding. */
    private static final double NEAR = 1e-12;

    /** Above every separatrix. */
    private static final double STABLE_P = 12;

    private static final int MAX_STEPS = 60;
    private static final double SHORTEST_SHARE = 1e-4;

    private ActionSolver() {}

    /** The changes of p, e² and x that a change of the actions makes, to first order. */
    static double[] change(Orbit orbit, Triple actions) {
        RealVector elements = vector(orbit.p(), orbit.e() * orbit.e(), orbit.x());
        return jacobian(orbit.a(), elements, actions(orbit.a(), elements))
                .solve(smooth(actions, orbit.x()))
                .toArray();
    }

    /** Newton's method from Kepler's orbit, with steps short enough to stay stable. */
    static Orbit orbit(double a, Triple actions) {
        RealVector wanted = smooth(actions, actions.phi());
        double total = wanted.getEntry(1);
        if (actions.r() < 0 || actions.theta() < 0 || total == 0) {
            throw refusal(a, actions, "give J_r >= 0, J_theta >= 0 and some angular momentum");
        }
        double roundness = total / (total + actions.r());
        if (total * total > Orbit.MAX_P + STABLE_P) {
            throw refusal(a, actions, "p would be past the limit " + Orbit.MAX_P);
        }
        // Making an orbit checks the spin.
        Orbit start = new Orbit(a, Math.min(Orbit.MAX_P, Math.max(STABLE_P, total * total)), 0, actions.phi() / total);
        RealVector elements = vector(start.p(), actions.r() / (total + actions.r()) * (1 + roundness), start.x());
        if (!stable(a, elements)) {
            throw refusal(a, actions, "the orbit would be unbound to rounding; give a smaller J_r");
        }
        RealVector held = actions(a, elements);
        double share = 1;
        for (int i = 0; i < MAX_STEPS && share >= SHORTEST_SHARE; i++) {
            double miss = wanted.getDistance(held);
            RealVector step = jacobian(a, elements, held).solve(wanted.subtract(held));
            if (miss <= NEAR * wanted.getNorm()) {
                RealVector last = moved(elements, 1, step);
                return new Orbit(
                        a,
                        last.getEntry(0),
                        actions.r() == 0 ? 0 : Math.sqrt(last.getEntry(1)),
                        actions.theta() == 0 || actions.phi() == 0
                                ? Math.signum(actions.phi())
                                : Math.copySign(last.getEntry(2), actions.phi()));
            }
            for (share = 1; share >= SHORTEST_SHARE; share /= 2) {
                RealVector trial = moved(elements, share, step);
                RealVector reached = stable(a, trial) ? actions(a, trial) : held;
                if (wanted.getDistance(reached) < miss) {
                    elements = trial;
                    held = reached;
                    break;
                }
            }
        }
        throw refusal(a, actions, "they are on or beyond the separatrix; give more angular momentum or a smaller J_r");
    }

    private static BadInputException refusal(double a, Triple actions, String cause) {
        return new BadInputException(
                "no bound stable orbit at a = " + a + " has the actions " + actions + ": " + cause);
    }

    private static RealVector vector(double... entries) {
        return new ArrayRealVector(entries, false);
    }

    private static RealVector smooth(Triple actions, double x) {
        return vector(actions.r(), actions.theta() + (x < 0 ? -1 : 1) * actions.phi(), actions.phi());
    }

    private static RealVector moved(RealVector elements, double share, RealVector step) {
        double[] next = elements.combine(1, share, step).toArray();
        return vector(next[0], Math.max(0, next[1]), Math.max(-1, Math.min(1, next[2])));
    }

    private static Constants constants(double a, RealVector elements, double lower) {
        return Constants.of(a, elements.getEntry(0) - lower, Math.sqrt(elements.getEntry(1)), elements.getEntry(2));
    }

    private static boolean stable(double a, RealVector elements) {
        return elements.getEntry(1) < 1
                && constants(a, elements, Orbit.MIN_SEPARATRIX_GAP).stability() > 0;
    }

    private static RealVector actions(double a, RealVector elements) {
        Constants c = constants(a, elements, 0);
        OrbitAverages mean = OrbitAverages.of(c);
        return smooth(
                new Triple(
                        mean.actionR(), mean.actionTheta(), c.angularMomentum().hi()),
                c.x());
    }

    private static DecompositionSolver jacobian(double a, RealVector elements, RealVector actions) {
        Constants c = constants(a, elements, 0);
        double step = STEP * Math.sqrt(Math.min(1, c.rMin().sub(c.thirdRoot()).hi()));
        double[] steps = {step * elements.getEntry(0), step * (1 - elements.getEntry(1)), c.x() < 0 ? step : -step};
        RealMatrix jacobian = MatrixUtils.createRealMatrix(3, 3);
        for (int j = 0; j < 3; j++) {
            RealVector next = elements.copy();
            next.addToEntry(j, steps[j]);
            jacobian.setColumnVector(j, actions(a, next).subtract(actions).mapDivide(steps[j]));
        }
        return new LUDecomposition(jacobian, 0).getSolver();
    }
}
