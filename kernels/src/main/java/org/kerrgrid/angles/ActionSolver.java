package org.kerrgrid.angles;

import org.hipparchus.linear.ArrayRealVector;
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

    /** p, e² and x, or changes of them. */
    record SmoothElements(double p, double e2, double x) {
        /** These plus a share of a change, kept within the ranges of e² and x. */
        private SmoothElements moved(double share, SmoothElements change) {
            return new SmoothElements(
                    p + share * change.p,
                    Math.max(0, e2 + share * change.e2),
                    Math.max(-1, Math.min(1, x + share * change.x)));
        }

        /** The constants of the orbit whose p is lower by some amount. */
        private Constants constants(double a, double lower) {
            return Constants.of(a, p - lower, Math.sqrt(e2), x);
        }
    }

    /** The changes of p, e² and x that a change of the actions makes, to first order. */
    static SmoothElements change(Orbit orbit, Triple actions) {
        SmoothElements elements = new SmoothElements(orbit.p(), orbit.e() * orbit.e(), orbit.x());
        return change(orbit.a(), elements, actions(orbit.a(), elements), smooth(actions, orbit.x()));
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
        SmoothElements elements =
                new SmoothElements(start.p(), actions.r() / (total + actions.r()) * (1 + roundness), start.x());
        if (!stable(a, elements)) {
            throw refusal(a, actions, "the orbit would be unbound to rounding; give a smaller J_r");
        }
        RealVector held = actions(a, elements);
        double share = 1;
        for (int i = 0; i < MAX_STEPS && share >= SHORTEST_SHARE; i++) {
            double miss = wanted.getDistance(held);
            SmoothElements step = change(a, elements, held, wanted.subtract(held));
            if (miss <= NEAR * wanted.getNorm()) {
                SmoothElements last = elements.moved(1, step);
                return new Orbit(
                        a,
                        last.p,
                        actions.r() == 0 ? 0 : Math.sqrt(last.e2),
                        actions.theta() == 0 || actions.phi() == 0
                                ? Math.signum(actions.phi())
                                : Math.copySign(last.x, actions.phi()));
            }
            for (share = 1; share >= SHORTEST_SHARE; share /= 2) {
                SmoothElements trial = elements.moved(share, step);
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

    private static boolean stable(double a, SmoothElements elements) {
        return elements.e2 < 1
                && elements.constants(a, Orbit.MIN_SEPARATRIX_GAP).stability() > 0;
    }

    private static RealVector actions(double a, SmoothElements elements) {
        Constants c = elements.constants(a, 0);
        OrbitAverages mean = OrbitAverages.of(c);
        return smooth(
                new Triple(
                        mean.actionR(), mean.actionTheta(), c.angularMomentum().hi()),
                c.x());
    }

    /** The change of the elements for a change of the actions that they have, by forward differences. */
    private static SmoothElements change(double a, SmoothElements at, RealVector actions, RealVector change) {
        Constants c = at.constants(a, 0);
        double step = STEP * Math.sqrt(Math.min(1, c.rMin().sub(c.thirdRoot()).hi()));
        double[] steps = {step * at.p, step * (1 - at.e2), c.x() < 0 ? step : -step};
        SmoothElements[] next = {
            new SmoothElements(at.p + steps[0], at.e2, at.x),
            new SmoothElements(at.p, at.e2 + steps[1], at.x),
            new SmoothElements(at.p, at.e2, at.x + steps[2])
        };
        RealMatrix jacobian = MatrixUtils.createRealMatrix(3, 3);
        for (int j = 0; j < 3; j++) {
            jacobian.setColumnVector(j, actions(a, next[j]).subtract(actions).mapDivide(steps[j]));
        }
        RealVector solved = new LUDecomposition(jacobian, 0).getSolver().solve(change);
        return new SmoothElements(solved.getEntry(0), solved.getEntry(1), solved.getEntry(2));
    }
}
