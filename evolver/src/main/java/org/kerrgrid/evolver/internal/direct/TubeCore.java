package org.kerrgrid.evolver.internal.direct;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.geodesic.Dual;

/**
 * The core orbits of a tube, and the curve Y(u) of the package's formula. Each orbit was placed on the inspiral as it was then
 * known, so it lies a little beside it. Its <i>anchor</i> is the point of the latest inspiral with the same u, and Y is the
 * polynomial through the anchors.
 */
final class TubeCore {
    private final List<SolvedOrbit> orbits;
    private final List<Orbit> anchors;
    private final PathFit fit;
    private final double[] spins;
    private final double[] logEccentricities;
    private final double[] inclinations;

    /**
     * Orbits with a fit whose nodes they are.
     *
     * @param anchors one for each orbit, or none while there are too few orbits to give the inspiral by themselves
     */
    TubeCore(List<SolvedOrbit> orbits, List<Orbit> anchors, PathFit fit) {
        this.orbits = List.copyOf(orbits);
        this.anchors = List.copyOf(anchors);
        this.fit = fit;
        List<TubeCoordinates> places = anchors.stream().map(TubeCoordinates::of).toList();
        spins = places.stream().mapToDouble(at -> at.spin().value()).toArray();
        // A circular tube has no direction in ξ, and never reads these.
        logEccentricities = places.stream()
                .mapToDouble(at -> Math.log(at.eccentricity().value()))
                .toArray();
        inclinations =
                places.stream().mapToDouble(at -> at.inclination().value()).toArray();
    }

    TubeCore(List<SolvedOrbit> orbits, List<Orbit> anchors) {
        this(orbits, anchors, new PathFit(orbits));
    }

    List<SolvedOrbit> orbits() {
        return orbits;
    }

    List<Orbit> anchors() {
        return anchors;
    }

    PathFit fit() {
        return fit;
    }

    TubeCore withoutLast(int count) {
        return new TubeCore(
                orbits.subList(0, orbits.size() - count), anchors.subList(0, Math.max(0, anchors.size() - count)));
    }

    /** Y at a u, given the cardinals of the fit there; null if there are no anchors. */
    @Nullable
    TubeCoordinates curve(Dual u, PathFit.Cardinals cardinals) {
        return anchors.isEmpty()
                ? null
                : new TubeCoordinates(
                        u, cardinals.of(spins), cardinals.of(logEccentricities).exp(), cardinals.of(inclinations));
    }
}
