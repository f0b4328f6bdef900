package org.kerrgrid.evolver.internal.waveform;

import org.hipparchus.analysis.interpolation.HermiteInterpolator;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;

/**
 * A stretch of an inspiral so short that polynomials in time give its angles to about 10⁻⁹ rad. Their variable τ runs from
 * −1 at the panel's start along the track to 1 at its end.
 */
final class Panel {
    /** The greatest length of a panel along a {@link Track}. */
    static final double LENGTH = 0.05;

    private static final Axis NODES = new Axis(0, 1, 10);

    private final Track track;
    private final double from;
    private final double to;
    private final double middle;

    /** dt/dτ; negative on a track that runs backwards. */
    private final double halfDuration;

    /** The three angles, less the whole turns that they have made before the panel. */
    private final HermiteInterpolator angles = new HermiteInterpolator();

    /** The panel between two fractions of a track. */
    Panel(Track track, double from, double to) {
        this.track = track;
        this.from = from;
        this.to = to;
        Track.Point first = track.at(from);
        halfDuration = (track.at(to).seconds() - first.seconds()) / 2;
        middle = first.seconds() + halfDuration;
        Triple start = first.angles();
        Triple reduced = new Triple(reduce(start.r()), reduce(start.theta()), reduce(start.phi()));
        for (int i = 0; i < NODES.nodes(); i++) {
            Track.Point at = track.at(fraction(NODES.coordinate(i)));
            Triple value = at.angles().minus(start).plus(reduced);
            angles.addSamplePoint(tau(at.seconds()), new double[] {value.r(), value.theta(), value.phi()});
        }
    }

    private static double reduce(double angle) {
        return Math.IEEEremainder(angle, 2 * Math.PI);
    }

    /** The fraction of the track at a coordinate that runs evenly along the panel from −1 to 1. */
    double fraction(double coordinate) {
        return Math.min(to, from + (to - from) * (1 + coordinate) / 2);
    }

    /** τ at such a coordinate. */
    double tauAlong(double coordinate) {
        return tau(track.at(fraction(coordinate)).seconds());
    }

    /** τ at a time. */
    double tau(double seconds) {
        return (seconds - middle) / halfDuration;
    }

    /** In seconds. */
    double duration() {
        return 2 * Math.abs(halfDuration);
    }

    /** φ^r, φ^θ and ψ, up to whole turns. */
    Triple angles(double tau) {
        return triple(angles.value(tau));
    }

    /** Their rates, per second. */
    Triple frequencies(double tau) {
        return triple(angles.derivatives(tau, 1)[1]).times(1 / halfDuration);
    }

    /** The rates of those, per second squared. */
    Triple chirps(double tau) {
        return triple(angles.derivatives(tau, 2)[2]).times(1 / (halfDuration * halfDuration));
    }

    private static Triple triple(double[] components) {
        return new Triple(components[0], components[1], components[2]);
    }
}
