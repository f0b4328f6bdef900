package org.kerrgrid.evolver.internal.waveform;

import java.util.List;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;

/**
 * A stretch of a signal so short that polynomials in time give its angles φ^r, φ^θ and ψ to about 10⁻⁹ rad. Their variable
 * τ runs from −1 at its earlier end to 1 at its later one.
 */
public final class Panel {
    /** Where a panel's angles are best given, from −1 to 1. */
    public static final List<Double> NODES =
            IntStream.range(0, 10).mapToObj(new Axis(0, 1, 10)::coordinate).toList();

    private final double middle;
    private final double halfDuration;
    private final double timescale;

    /** The whole turns that the angles have made before the panel. The polynomials leave them out. */
    private final Triple turns;

    private final NewtonPolynomial radial;
    private final NewtonPolynomial polar;
    private final NewtonPolynomial node;

    /**
     * The panel with these angles at these times, which rise or fall from one of its ends to the other.
     *
     * @param timescale the seconds over which the rates of its frequencies change by a few tenths at most
     */
    public Panel(double[] seconds, List<Triple> angles, double timescale) {
        this.timescale = timescale;
        double half = (seconds[seconds.length - 1] - seconds[0]) / 2;
        middle = seconds[0] + half;
        halfDuration = Math.abs(half);
        Triple start = angles.get(0);
        Triple reduced = new Triple(reduce(start.r()), reduce(start.theta()), reduce(start.phi()));
        turns = start.minus(reduced);
        double[] taus = new double[seconds.length];
        double[][] values = new double[3][seconds.length];
        for (int i = 0; i < taus.length; i++) {
            Triple value = angles.get(i).minus(start).plus(reduced);
            taus[i] = tau(seconds[i]);
            values[0][i] = value.r();
            values[1][i] = value.theta();
            values[2][i] = value.phi();
        }
        radial = new NewtonPolynomial(taus, values[0]);
        polar = new NewtonPolynomial(taus, values[1]);
        node = new NewtonPolynomial(taus, values[2]);
    }

    private static double reduce(double angle) {
        return Math.IEEEremainder(angle, 2 * Math.PI);
    }

    /** τ at a time. */
    public double tau(double seconds) {
        return (seconds - middle) / halfDuration;
    }

    /** The time at a τ. */
    public double seconds(double tau) {
        return middle + tau * halfDuration;
    }

    /** In seconds. */
    public double duration() {
        return 2 * halfDuration;
    }

    double timescale() {
        return timescale;
    }

    /** The angles, up to whole turns. */
    public Triple angles(double tau) {
        return new Triple(radial.at(tau), polar.at(tau), node.at(tau));
    }

    /** The angles with all their turns, and so with fewer digits. */
    Triple wholeAngles(double tau) {
        return angles(tau).plus(turns);
    }

    /** Their rates, per second. */
    public Triple frequencies(double tau) {
        return derivatives(tau, 1).times(1 / halfDuration);
    }

    /** The rates of those, per second squared. */
    public Triple chirps(double tau) {
        return derivatives(tau, 2).times(1 / (halfDuration * halfDuration));
    }

    private Triple derivatives(double tau, int order) {
        return new Triple(radial.derivative(tau, order), polar.derivative(tau, order), node.derivative(tau, order));
    }
}
