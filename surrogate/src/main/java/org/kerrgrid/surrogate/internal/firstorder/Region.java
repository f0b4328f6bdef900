package org.kerrgrid.surrogate.internal.firstorder;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;

/** The orbits that some {@link FirstOrderData} cover. Data and amplitudes belong together if their regions are equal. */
public interface Region {
    /** The four directions of the space of orbits. */
    enum Coordinate {
        A,
        P,
        E,
        X
    }

    /** What messages call it. */
    default String name() {
        return "grid";
    }

    /** An inspiral stops at the first of these that it reaches. */
    List<RegionEdge> edges();

    /** The edges that an orbit given by a user must be within. They may lie a little inside the {@link #edges}. */
    default List<RegionEdge> edgesForStarts() {
        return edges();
    }

    /** Whether the region holds a range of this element, and not one value. */
    boolean varies(Coordinate coordinate);

    /**
     * The actions in which the data give derivatives, or null if they give none. Holding J_r fixed changes e, and holding
     * J_θ fixed changes x, except on circular and equatorial orbits.
     */
    @Nullable
    Freedom span();

    /** The distance from the separatrix at which the region ends, or null if its inner edge does not follow it. */
    @Nullable
    Double separatrixGap();

    /** The smallest p of an orbit inside with these other elements. */
    double smallestP(double a, double e, double x);

    double largestP();

    /** Refuses an orbit outside, naming the edge that it is beyond. */
    default void require(Orbit orbit) {
        require(orbit, edgesForStarts());
    }

    /** Refuses orbits of one inspiral that are beyond the {@link #edges}. Its spin may drift past one by O(q). */
    default void requireInspiral(List<Orbit> orbits) {
        Orbit start = orbits.get(0);
        orbits.forEach(orbit -> require(orbit.a() == start.a() ? orbit : start, edges()));
    }

    /** Refuses an orbit that is beyond one of these edges. */
    default void require(Orbit orbit, List<RegionEdge> edges) {
        Elements at = Elements.of(orbit);
        for (RegionEdge edge : edges) {
            if (edge.excludes(at)) {
                throw new BadInputException("the orbit " + Elements.describe(orbit) + " is outside the " + name()
                        + ", beyond " + edge.description() + "; give an orbit inside it, or build a wider grid");
            }
        }
    }
}
