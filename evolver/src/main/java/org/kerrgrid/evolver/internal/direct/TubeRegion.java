package org.kerrgrid.evolver.internal.direct;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;

/**
 * The orbits that a tube covers.
 *
 * @param span the motions of its inspiral
 */
record TubeRegion(Freedom span) implements Region {
    /** The neighbours in a cross-section lie up to 0.01 beyond this. */
    static final double MAX_E = 0.9;

    /** Where the kernels can be asked for any orbit. */
    static final List<RegionEdge> DOMAIN = List.of(
            new RegionEdge("its largest e, " + MAX_E, at -> MAX_E * MAX_E - at.e2()),
            new RegionEdge("its largest p, " + TubeBuilder.MAX_P, at -> TubeBuilder.MAX_P - at.p()));

    /** They leave out the {@link #walls}, as a tube that is still being built is used a little beyond its orbits. */
    @Override
    public List<RegionEdge> edges() {
        return DOMAIN;
    }

    /** The ends and walls of a finished tube, around the inspiral from this start. */
    static List<RegionEdge> walls(Orbit start, PathInterval stretch, TransverseExpansion expansion) {
        List<RegionEdge> walls = new ArrayList<>();
        if (start.e() == 0) {
            walls.add(new RegionEdge("its only e, 0", at -> -at.e2()));
        }
        if (Math.abs(start.x()) == 1) {
            walls.add(new RegionEdge("its only x, " + start.x(), at -> start.x() * at.x() - 1));
        }
        walls.add(new RegionEdge("its inner end", at -> TubeCoordinates.of(at).u() - stretch.low()));
        walls.add(new RegionEdge(
                "its outer end", at -> stretch.high() - TubeCoordinates.of(at).u()));
        for (Transverse direction : expansion.directions()) {
            walls.add(new RegionEdge("its wall in " + direction.element(), elements -> {
                TubeCoordinates at = TubeCoordinates.of(elements);
                return direction.wall(at) - Math.abs(expansion.at(at).offset(direction));
            }));
        }
        return walls;
    }

    @Override
    public String name() {
        return "range of direct inspirals";
    }

    @Override
    public boolean varies(Coordinate coordinate) {
        return coordinate == Coordinate.E ? span.radial() : coordinate != Coordinate.X || span.polar();
    }

    @Override
    public @Nullable Double separatrixGap() {
        return null;
    }

    @Override
    public double smallestP(double a, double e, double x) {
        return Separatrix.at(a, e, x) + TubeBuilder.MIN_GAP;
    }

    @Override
    public double largestP() {
        return TubeBuilder.MAX_P;
    }

    @Override
    public void require(Orbit orbit) {
        for (RegionEdge edge : DOMAIN) {
            if (edge.excludes(Elements.of(orbit))) {
                throw new BadInputException("the orbit " + Elements.describe(orbit) + " is outside the " + name()
                        + ", beyond " + edge.description() + "; give an orbit inside it");
            }
        }
    }
}
