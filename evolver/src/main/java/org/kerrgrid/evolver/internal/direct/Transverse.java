package org.kerrgrid.evolver.internal.direct;

import java.util.List;
import java.util.stream.Stream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;

/** The directions across a tube. */
enum Transverse {
    SPIN("a"),
    ECCENTRICITY("e"),
    INCLINATION("x");

    /** At this step, neighbours solved to six digits give four of a slope, and so does the difference formula. */
    static final double WIDEST = 0.01;

    private final String element;

    Transverse(String element) {
        this.element = element;
    }

    String element() {
        return element;
    }

    /** The directions of the tube of an inspiral. That of a circular or equatorial one holds only others of its kind. */
    static List<Transverse> of(Freedom freedom) {
        return Stream.of(values())
                .filter(direction -> switch (direction) {
                    case SPIN -> true;
                    case ECCENTRICITY -> freedom.radial();
                    case INCLINATION -> freedom.polar();
                })
                .toList();
    }

    /** The distance of the tube's wall from its axis. */
    double wall(TubeCoordinates at) {
        return this == SPIN ? step(at) : WIDEST;
    }

    /** The distance to the neighbours. It shrinks where the data vary faster: near a = 1 and the last circular orbit. */
    double step(TubeCoordinates at) {
        return Math.min(
                WIDEST,
                switch (this) {
                    case SPIN -> (1 - at.spin().value()) / 4;
                    case ECCENTRICITY -> (at.eccentricity().value() + Math.exp(at.u())) / 10;
                    case INCLINATION -> WIDEST;
                });
    }

    /** The two neighbours of an orbit: a step to either side or, near an end of the range, one and two steps inwards. */
    List<Orbit> neighbours(TubeCoordinates at, double step) {
        double value = at.get(this).value();
        double toEnd = this == INCLINATION ? 1 - Math.abs(value) : value;
        double inwards = this == INCLINATION ? -Math.copySign(step, value) : step;
        return List.of(at.moved(this, inwards), at.moved(this, toEnd > 1.5 * step ? -inwards : 2 * inwards));
    }
}
