package org.kerrgrid.schemas.internal.selfchosen;

import java.io.Serializable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;

/**
 * The orbits that a grid covers.
 *
 * @param box the ranges of the four elements; its numbers of nodes mean nothing here
 * @param innerE the largest e at the smallest p
 * @param followsInspirals whether the domain holds the orbits whose inspirals end with at most that e. Otherwise the largest e
 *     rises linearly in p to that of the box, which it reaches at {@link #RAMP_END} times the smallest p
 */
public record OrbitDomain(Lattice box, double innerE, boolean followsInspirals) implements Serializable {
    /** Inspirals lose e faster than this ramp does, except just before the plunge, so few leave through it. */
    public static final double RAMP_END = 1.5;

    private static final double ROUNDING = 1e-12;

    /**
     * The domain of a grid with nodes, or of one that chooses its own points.
     *
     * @throws BadInputException if it is a list
     */
    public static OrbitDomain of(GridDefinition grid) {
        SelfChosenGrid chosen = grid.selfChosen();
        Lattice lattice = grid.lattice();
        if (chosen != null) {
            return chosen.domain();
        }
        if (lattice == null) {
            throw new BadInputException(
                    "the grid is a list of orbits, which cannot be interpolated; build one from the axes of a [grid]");
        }
        return new OrbitDomain(lattice, lattice.e().max(), false);
    }

    /** The smallest p of the box at these elements, whatever the ramp. */
    public double innerP(double a, double e, double x) {
        return box.p().min() + (box.followsSeparatrix() ? Separatrix.at(a, e, x) : 0);
    }

    /** The largest e that the ramp allows at a multiple of the smallest p. It goes on rising past that of the box. */
    public double largestE(double multiple) {
        return innerE + (box.e().max() - innerE) * (multiple - 1) / (RAMP_END - 1);
    }

    public boolean hasRamp() {
        return innerE < box.e().max() && !followsInspirals;
    }

    /** Whether an orbit is inside. The limit that inspirals set is known only to the fit, and does not count here. */
    public boolean contains(Orbit orbit) {
        double inner = innerP(orbit.a(), orbit.e(), orbit.x());
        return within(orbit.a(), box.a().min(), box.a().max())
                && within(orbit.x(), box.x().min(), box.x().max())
                && within(orbit.p(), inner, box.p().max())
                && within(
                        orbit.e(),
                        box.e().min(),
                        hasRamp()
                                ? Math.min(box.e().max(), largestE(orbit.p() / inner))
                                : box.e().max());
    }

    private static boolean within(double value, double min, double max) {
        return value >= min - ROUNDING && value <= max + ROUNDING;
    }
}
