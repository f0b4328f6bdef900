package org.kerrgrid.schemas.internal.selfchosen;

import java.io.Serializable;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.grid.Scale;

/**
 * The orbits that a grid covers.
 *
 * @param box the ranges of the four elements; its numbers of nodes mean nothing here
 * @param innerE the largest e at the smallest p. It rises linearly in p to that of the box, which it reaches at {@link
 *     #TAPER_END} times the smallest p.
 */
public record OrbitDomain(Lattice box, double innerE) implements Serializable {
    /** Inspirals lose e faster than this taper does, except just before the plunge, so few leave through it. */
    public static final double TAPER_END = 1.5;

    private static final double ROUNDING = 1e-12;

    /** The taper depends a little on e itself, so it is found in so many steps. */
    private static final int TAPER_STEPS = 2;

    /** Below 1, this moves draws towards large p, where inspirals spend most of their radians. */
    private static final double OUTWARD_SKEW = 0.7;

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
        return new OrbitDomain(lattice, lattice.e().max());
    }

    /** The smallest p of the box at these elements, whatever the taper. */
    public double innerP(double a, double e, double x) {
        return box.p().min() + (box.followsSeparatrix() ? Separatrix.at(a, e, x) : 0);
    }

    /** The largest e that the taper allows at a multiple of the smallest p. It goes on rising past that of the box. */
    public double taper(double multiple) {
        return innerE + (box.e().max() - innerE) * (multiple - 1) / (TAPER_END - 1);
    }

    public boolean isTapered() {
        return innerE < box.e().max();
    }

    boolean contains(Orbit orbit) {
        double inner = innerP(orbit.a(), orbit.e(), orbit.x());
        return within(orbit.a(), box.a().min(), box.a().max())
                && within(orbit.x(), box.x().min(), box.x().max())
                && within(orbit.p(), inner, box.p().max())
                && within(orbit.e(), box.e().min(), Math.min(box.e().max(), taper(orbit.p() / inner)));
    }

    private static boolean within(double value, double min, double max) {
        return value >= min - ROUNDING && value <= max + ROUNDING;
    }

    /**
     * An endless sequence of orbits that fill the domain evenly, but crowd towards its faces as Chebyshev nodes do.
     *
     * @param start the position in Sobol's sequence
     */
    Stream<Orbit> draws(int start) {
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(4);
        sobol.skipTo(start);
        return Stream.generate(sobol::nextVector)
                .map(u -> orbitAt(node(u[0]), node(StrictMath.pow(u[1], OUTWARD_SKEW)), node(u[2]), node(u[3])))
                .filter(orbit -> orbit.e() <= innerE || contains(orbit));
    }

    /** As {@link Lattice#orbitAt}, but the range of e ends at about the taper, so that draws crowd towards that face too. */
    private Orbit orbitAt(double alongA, double alongP, double alongE, double alongX) {
        Scale scale = box.scales().get(2);
        double reach = 1;
        for (int step = 0; isTapered() && step < TAPER_STEPS; step++) {
            Orbit top = box.orbitAt(alongA, alongP, 2 * reach - 1, alongX);
            double allowed = taper(top.p() / innerP(top.a(), top.e(), top.x()));
            double lowest = scale.smooth(box.e().min());
            reach = Math.min(
                    1, (scale.smooth(allowed) - lowest) / (scale.smooth(box.e().max()) - lowest));
        }
        return box.orbitAt(alongA, alongP, reach * (alongE + 1) - 1, alongX);
    }

    private static double node(double share) {
        return -StrictMath.cos(Math.PI * share);
    }
}
