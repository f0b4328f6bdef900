package org.kerrgrid.internal.source;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.geodesic.OrbitTorus.RadialNode;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;

/**
 * Overlapping radial zones, which remove most of the cancellation from sums of Ĝ_kk over n.
 *
 * <p>Ĝ pairs R_up at one point of the orbit with R_in at another, in both orders. The order with R_in further out is
 * larger than the sum by up to (r_max/r_min)^l. But the difference of the two orders is the response outside the light
 * cone, which a timelike orbit never reaches, so it sums to zero wherever the two radii differ. Between zones that are
 * far enough apart the sum may therefore keep the small order alone, twice. The zones' weights are sums of Bernstein
 * polynomials in ln(r − 1), which add up to 1 exactly and are smooth enough for the sum over n to converge as fast.
 *
 * <p>With spin the difference has tails inside the light cone, which fall with the distance between the zones. So the sum is
 * also taken with pairs one and two zones nearer counted as apart. If those change it by δ₁ and then by δ₂, the pairs
 * that really count as apart have changed it by about δ₁²/δ₂, which is part of the error.
 *
 * @param origin the ln(r − 1) at which the polynomials' variable y is 0
 * @param span the range of ln(r − 1) over which y rises to 1
 * @param degree of the polynomials
 * @param firstAngle the asin √y at which the first zone ends
 * @param width of a zone in asin √y
 */
public record Zones(double origin, double span, int degree, double firstAngle, double width, int count)
        implements Serializable {
    /** Zones with at least this many others between them are apart. */
    private static final int BETWEEN = 4;

    /** The true pairing and the two nearer ones. */
    public static final int PAIRINGS = 3;

    /** y starts this share of the orbit's range below periapsis, where narrow zones would widen the spectrum most. */
    private static final double PADDING = 0.4;

    /** Below this l, zones would change the sum: the factor 1/(±D + 12iω) in Ĝ has a tail inside the light cone. */
    private static final int FIRST_L = 7;

    /** The rounding error of y_l is about this times ε times the cancellation. */
    private static final double TERM_SIZE = 1e-3;

    /** Without zones, the terms come this many e-folds nearer to the bound on the cancellation. */
    private static final double PLAIN_EXCESS = 3;

    /** Narrower zones widen the spectrum and bring pairs near the light cone, so double-doubles take over. */
    private static final double LEAST_CANCELLATION = 12;

    /** The error that is estimated for the overlap of zones that are apart is at most about this times that overlap. */
    private static final double OVERLAP_ERROR = 1e-2;

    /** The widest zones with which y_l can be summed to an absolute error, or null if it needs none. */
    public static @Nullable Zones of(Orbit orbit, int l, double budget) {
        double low = StrictMath.log(orbit.p() / (1 + orbit.e()) - 1);
        double range = StrictMath.log(orbit.p() / (1 - orbit.e()) - 1) - low;
        double cancellation = StrictMath.log(budget / (Precision.DOUBLE * TERM_SIZE));
        if (cancellation < LEAST_CANCELLATION) {
            cancellation = StrictMath.log(budget / (Precision.DOUBLE_DOUBLE * TERM_SIZE)) - PLAIN_EXCESS;
        }
        if (l < FIRST_L || l * range < cancellation - PLAIN_EXCESS) {
            return null;
        }
        double separation = Math.max(LEAST_CANCELLATION, StrictMath.log(OVERLAP_ERROR / budget));
        // With s = l·span/√degree, neighbouring zones reach reach·s e-folds, and their Gaussian tails s²/4 more.
        double reach = Math.sqrt(separation) * (BETWEEN + 1) / BETWEEN;
        double s = 2 * (Math.sqrt(reach * reach + cancellation) - reach);
        double span = (1 + PADDING) * range;
        int degree = (int) Math.ceil(l * l * span * span / (s * s));
        double width = Math.sqrt(separation / degree) / BETWEEN;
        double first = StrictMath.asin(Math.sqrt(PADDING / (1 + PADDING))) - width;
        int count = 1 + (int) Math.ceil((Math.PI / 2 - first) / width);
        return new Zones(low - PADDING * range, span, degree, first, width, count);
    }

    /** The logarithm of a bound on the weights at a complex radius. */
    public double growth(Complex r) {
        Complex y = r.subtract(1).log().subtract(origin).divide(span);
        return degree * FastMath.log(y.norm() + y.subtract(1).norm());
    }

    /** For each node, the weight of each zone. */
    DD[][] weights(RadialNode[] nodes) {
        int[] zoneOfTerm = IntStream.rangeClosed(0, degree).map(this::zone).toArray();
        return Arrays.stream(nodes).map(node -> weights(node.r(), zoneOfTerm)).toArray(DD[][]::new);
    }

    private DD[] weights(DD r, int[] zoneOfTerm) {
        DD y = r.add(-1).log().add(-origin).div(span);
        DD rest = DD.ONE.sub(y);
        DD[] weights = new DD[count];
        Arrays.fill(weights, DD.ZERO);
        int peak = Math.min(degree, (int) (y.hi() * degree));
        DD total = DD.ZERO;
        for (int side = -1; side <= 1; side += 2) {
            DD odds = side > 0 ? y.div(rest) : rest.div(y);
            DD term = DD.ONE;
            // Terms that would underflow are dropped, since subnormal numbers are slow.
            for (int i = peak; i >= 0 && i <= degree && Math.abs(term.hi()) > 1e-120; i += side) {
                if (i != peak || side > 0) {
                    weights[zoneOfTerm[i]] = weights[zoneOfTerm[i]].add(term);
                    total = total.add(term);
                }
                term = term.mul(odds).mul(side > 0 ? degree - i : i).div(side > 0 ? i + 1 : degree - i + 1);
            }
        }
        DD scale = total.reciprocal();
        Arrays.setAll(weights, zone -> weights[zone].mul(scale));
        return weights;
    }

    private int zone(int term) {
        double angle = FastMath.asin(Math.sqrt((double) term / degree));
        return Math.max(0, Math.min(count - 1, 1 + (int) Math.floor((angle - firstAngle) / width)));
    }

    /**
     * How often R_up in the zone of a row is paired with R_in in the zone of a column; the transpose for side −1.
     *
     * @param nearer by how many zones those that count as apart are nearer than they should be
     */
    Matrix pairing(int side, int nearer) {
        return Matrix.of(
                count, count, (i, j) -> DD.of(Math.abs(i - j) <= BETWEEN - nearer ? 2 : side * (i - j) > 0 ? 4 : 0));
    }
}
