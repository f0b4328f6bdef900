package org.kerrgrid.evolver.internal.direct;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.geodesic.Dual;

/**
 * The core orbits of a tube, and the curve Y(u) of the package's formula. Each orbit was placed on the inspiral as it was then
 * known, so it lies a little beside it. Its <i>anchor</i> is the point of the latest inspiral with the same u, and Y is the
 * interpolant of the anchors.
 */
final class TubeCore {
    static final TubeCore NONE = new TubeCore(List.of(), List.of(), List.of());

    private final List<SolvedOrbit> orbits;
    private final List<Orbit> anchors;
    private final List<List<Integer>> pieces;
    private final PathFit fit;
    private final double[] spins;
    private final double[] logEccentricities;
    private final double[] inclinations;

    /**
     * Orbits in the pieces of a {@link PathFit}.
     *
     * @param anchors one for each orbit, or none on a rough path
     * @param pieces each with its orbits in the order in which they were added
     */
    TubeCore(List<SolvedOrbit> orbits, List<Orbit> anchors, List<List<Integer>> pieces) {
        this.orbits = List.copyOf(orbits);
        this.anchors = List.copyOf(anchors);
        this.pieces = pieces.stream().map(List::copyOf).toList();
        fit = new PathFit(orbits, pieces);
        List<TubeCoordinates> places = anchors.stream().map(TubeCoordinates::of).toList();
        spins = places.stream().mapToDouble(at -> at.spin().value()).toArray();
        // A circular tube has no direction in ξ, and never reads these.
        logEccentricities = places.stream()
                .mapToDouble(at -> Math.log(at.eccentricity().value()))
                .toArray();
        inclinations =
                places.stream().mapToDouble(at -> at.inclination().value()).toArray();
    }

    List<List<Integer>> pieces() {
        return pieces;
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

    /** Some of the orbits, as one piece. */
    TubeCore only(List<Integer> chosen) {
        return new TubeCore(
                chosen.stream().map(orbits::get).toList(),
                anchors.isEmpty() ? anchors : chosen.stream().map(anchors::get).toList(),
                PathFit.onePiece(chosen.size()));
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
