package org.kerrgrid.geodesic;

import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.ArithmeticUtils;
import org.kerrgrid.BadInputException;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.geodesic.OrbitAverages;

/**
 * An r–θ resonance, on which Ω_r : Ω_θ = radial : polar. Its phase Φ = d_n φ^r + d_k φ^θ stands still there. The shift d
 * is the smallest with d_n &gt; 0 and an even d_k, since the field does not tell north from south.
 *
 * <p>The ratio rises from 0 on the separatrix to 1 far away, so each resonance is one surface p(a, e, x).
 */
public record Resonance(int radial, int polar) implements Serializable {
    /** The largest d_n. */
    public static final int MAX_ORDER = 32;

    private static final Pattern RATIO = Pattern.compile("\\s*(\\d{1,9})\\s*[:/]\\s*(\\d{1,9})\\s*");

    /** Every ratio up to {@link #MAX_ORDER} lies below this p. */
    private static final double ABOVE_ALL = 1000;

    private static final double ACCURACY = 2e-16;
    private static final int MAX_EVALUATIONS = 500;

    /**
     * Reduces the ratio to its lowest terms.
     *
     * @throws BadInputException if no orbit has it, or its order is past the limit
     */
    public Resonance {
        String given = radial + ":" + polar;
        if (radial < 1 || polar <= radial) {
            throw new BadInputException("no orbit has the ratio " + given + ", since the radial frequency comes first"
                    + " and lies between 0 and the polar one; give a ratio such as 2:3");
        }
        int common = ArithmeticUtils.gcd(radial, polar);
        radial /= common;
        polar /= common;
        if (polar > (radial % 2 == 0 ? MAX_ORDER : MAX_ORDER / 2)) {
            throw new BadInputException("the ratio " + given + " couples radial harmonics that are more than "
                    + MAX_ORDER + " apart, which is the limit; give a ratio of smaller numbers");
        }
    }

    /** Reads a ratio such as {@code 2:3}. */
    public static Resonance parse(String text) {
        Matcher ratio = RATIO.matcher(text);
        if (!ratio.matches()) {
            throw new BadInputException(
                    "\"" + text + "\" is not a ratio of frequencies; give two whole numbers, such as 2:3");
        }
        return new Resonance(Integer.parseInt(ratio.group(1)), Integer.parseInt(ratio.group(2)));
    }

    /** d_n. */
    public int radialShift() {
        return radial % 2 == 0 ? polar : 2 * polar;
    }

    /** d_k, which is negative. */
    public int polarShift() {
        return radial % 2 == 0 ? -radial : -2 * radial;
    }

    /** The vector d = (d_n, d_k, 0). */
    public Triple shift() {
        return new Triple(radialShift(), polarShift(), 0);
    }

    /**
     * The orbit on this resonance that has the given spin, eccentricity and cosine of the inclination.
     *
     * @throws BadInputException if these are out of range, or the resonance is too near the separatrix to resolve
     */
    public Orbit orbit(double a, double e, double x) {
        double separatrix = Separatrix.at(a, e, x);
        UnivariateFunction detuning = p -> {
            OrbitAverages mean = OrbitAverages.of(Constants.of(a, p, e, x));
            return mean.omegaR().div(mean.omegaTheta()).mul(polar).add(-radial).hi();
        };
        double lowest = separatrix + 2 * Orbit.MIN_SEPARATRIX_GAP;
        if (!(detuning.value(lowest) < 0)) {
            throw new BadInputException(
                    "at a = %s, e = %s, x = %s the resonance %s is within %s of the separatrix, too near to resolve; give a larger ratio or a smaller e"
                            .formatted(a, e, x, this, 2 * Orbit.MIN_SEPARATRIX_GAP));
        }
        return new Orbit(
                a, new BrentSolver(ACCURACY, ACCURACY, 0).solve(MAX_EVALUATIONS, detuning, lowest, ABOVE_ALL), e, x);
    }

    /** The ratio as {@link #parse} reads it. */
    @Override
    public String toString() {
        return radial + ":" + polar;
    }
}
