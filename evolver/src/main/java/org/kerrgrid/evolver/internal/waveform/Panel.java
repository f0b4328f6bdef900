package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.interpolation.HermiteInterpolator;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;

/**
 * A stretch of an inspiral so short that in τ, the share of its duration that has passed, the angles are quintics to
 * rounding and the amplitudes quadratics to about 10⁻⁶.
 */
final class Panel {
    /** The length of a panel along a {@link Track}. */
    static final double LENGTH = 0.01;

    private static final Axis ANGLE_NODES = new Axis(0, 1, 6);

    private final double start;
    private final double duration;

    /** The polynomial of each angle, lowest power first. */
    final double[][] angles = new double[3][];

    /** The constant, linear and quadratic terms of the {@link Selection#coefficients}. */
    final double[] constant;

    final double[] linear;
    final double[] quadratic;

    /** The panel between two fractions of a track, with the coefficients of the modes as a function of the fraction. */
    Panel(Track track, double from, double to, DoubleFunction<double[]> coefficients) {
        Track.Point first = track.at(from);
        start = first.seconds();
        duration = track.at(to).seconds() - start;
        HermiteInterpolator advance = new HermiteInterpolator();
        for (int i = 0; i < ANGLE_NODES.nodes(); i++) {
            Track.Point at = track.at(from + (to - from) * (1 + ANGLE_NODES.coordinate(i)) / 2);
            Triple change = at.angles().minus(first.angles());
            advance.addSamplePoint(share(at.seconds()), new double[] {change.r(), change.theta(), change.phi()});
        }
        Arrays.setAll(angles, i -> advance.getPolynomials()[i].getCoefficients());
        for (int i = 0; i < angles.length; i++) {
            angles[i][0] += Math.IEEEremainder(first.angles().get(i), 2 * Math.PI);
        }

        double middle = share(track.at((from + to) / 2).seconds());
        double[] inside = coefficients.apply((from + to) / 2);
        double[] last = coefficients.apply(to);
        constant = coefficients.apply(from);
        linear = new double[constant.length];
        quadratic = new double[constant.length];
        for (int i = 0; i < constant.length; i++) {
            quadratic[i] = (last[i] - constant[i] - (inside[i] - constant[i]) / middle) / (1 - middle);
            linear[i] = last[i] - constant[i] - quadratic[i];
        }
    }

    /** τ at a time. */
    double share(double seconds) {
        return (seconds - start) / duration;
    }

    /** The change of an angle from τ = 0 to 1. */
    private double advance(int component) {
        return Arrays.stream(angles[component]).skip(1).sum();
    }

    /** The rates of the angles over the whole panel, per second. */
    Triple frequencies() {
        return new Triple(advance(0), advance(1), advance(2)).times(1 / duration);
    }
}
