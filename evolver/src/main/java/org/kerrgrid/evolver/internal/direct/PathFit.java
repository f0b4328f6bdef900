package org.kerrgrid.evolver.internal.direct;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.kerrgrid.surrogate.internal.geodesic.Dual;

/**
 * Interpolates along a tube. The interpolant of values f_j at some nodes is Σ_j f_j L_j(u), and this gives the functions L_j.
 *
 * <p>The nodes form <i>pieces</i>, each with its own polynomial, so that an error stays in the piece in which it arises. Where
 * two pieces overlap, the inner polynomial P goes over into the outer one Q as
 *
 * <pre>
 * P + (Q − P) s⁴(35 − 84s + 70s² − 20s³)
 * </pre>
 *
 * with s from 0 to 1 across the overlap. The variable of all these is v = ln(e^u + c). The last approach to the separatrix is
 * long in u but holds few radians, and the offset c keeps it from taking degrees away from the rest.
 */
final class PathFit {
    /** c. With none, or four times as much, it takes more orbits to reach 0.002 above the separatrix. */
    private static final double OFFSET = 0.15;

    private final int size;
    private final List<Polynomial> polynomials;

    /** The L_j at one place, and their derivatives in v. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Cardinals(Dual v, double[] values, double[] slopes) {

        /** The interpolant of these values at the nodes. */
        Dual of(double[] atNodes) {
            double value = 0;
            double slope = 0;
            for (int j = 0; j < values.length; j++) {
                // The L_j add up to 1, and less is lost to rounding in a sum of differences.
                double difference = atNodes[j] - atNodes[0];
                value += values[j] * difference;
                slope += slopes[j] * difference;
            }
            return v.chain(values.length == 0 ? 0 : atNodes[0] + value, slope);
        }

        double get(int node) {
            return node < values.length ? values[node] : 0;
        }
    }

    /** Lagrange's polynomials w_j Π_{i≠j} (v − v_i) of one piece. */
    private static final class Polynomial {
        private final int[] indices;
        private final double[] nodes;
        private final double[] weights;
        private final double low;
        private final double high;

        /** In this unit of v the products neither overflow nor underflow. */
        private final double unit;

        Polynomial(List<Integer> piece, double[] all) {
            indices = piece.stream().mapToInt(Integer::intValue).toArray();
            nodes = Arrays.stream(indices).mapToDouble(j -> all[j]).toArray();
            low = Arrays.stream(nodes).min().orElseThrow();
            high = Arrays.stream(nodes).max().orElseThrow();
            unit = high > low ? (high - low) / 4 : 1;
            weights = new double[nodes.length];
            Arrays.fill(weights, 1);
            for (int j = 0; j < nodes.length; j++) {
                for (int i = 0; i < nodes.length; i++) {
                    weights[j] *= i == j ? 1 : unit / (nodes[j] - nodes[i]);
                }
            }
        }

        /** Adds them to some cardinals, times a share with this derivative in v. */
        void addTo(Cardinals sum, double share, double shareSlope) {
            double v = sum.v().value();
            double[] before = new double[nodes.length];
            double[] beforeSlope = new double[nodes.length];
            before[0] = 1;
            for (int j = 1; j < nodes.length; j++) {
                before[j] = before[j - 1] * (v - nodes[j - 1]) / unit;
                beforeSlope[j] = (beforeSlope[j - 1] * (v - nodes[j - 1]) + before[j - 1]) / unit;
            }
            double after = share;
            double afterSlope = shareSlope;
            for (int j = nodes.length - 1; j >= 0; j--) {
                sum.values()[indices[j]] += weights[j] * before[j] * after;
                sum.slopes()[indices[j]] += weights[j] * (beforeSlope[j] * after + before[j] * afterSlope);
                afterSlope = (afterSlope * (v - nodes[j]) + after) / unit;
                after *= (v - nodes[j]) / unit;
            }
        }
    }

    /**
     * The fit of some orbits. With no piece it is zero.
     *
     * @param pieces the positions among the orbits of the nodes of each. Each piece overlaps its two neighbours and no other
     */
    PathFit(List<SolvedOrbit> orbits, List<List<Integer>> pieces) {
        double[] nodes = orbits.stream()
                .mapToDouble(orbit -> variable(orbit.coordinates().u()))
                .toArray();
        size = nodes.length;
        polynomials = pieces.stream()
                .map(piece -> new Polynomial(piece, nodes))
                .sorted(Comparator.comparingDouble(polynomial -> polynomial.low))
                .toList();
    }

    /** One polynomial through all the orbits. */
    PathFit(List<SolvedOrbit> orbits) {
        this(orbits, onePiece(orbits.size()));
    }

    static List<List<Integer>> onePiece(int nodes) {
        return nodes == 0
                ? List.of()
                : List.of(IntStream.range(0, nodes).boxed().toList());
    }

    /** v. */
    static double variable(double u) {
        return Math.log(Math.exp(u) + OFFSET);
    }

    /** The u of a v. */
    static double place(double v) {
        return Math.log(Math.exp(v) - OFFSET);
    }

    Cardinals at(Dual along) {
        Cardinals sum = new Cardinals(along.exp().plus(OFFSET).log(), new double[size], new double[size]);
        double v = sum.v().value();
        int k = 0;
        while (k + 1 < polynomials.size() && v >= polynomials.get(k).high) {
            k++;
        }
        if (k + 1 < polynomials.size() && v > polynomials.get(k + 1).low) {
            Polynomial inner = polynomials.get(k);
            Polynomial outer = polynomials.get(k + 1);
            double s = (v - outer.low) / (inner.high - outer.low);
            double share = s * s * s * s * (35 + s * (-84 + s * (70 - 20 * s)));
            double slope = 140 * Math.pow(s * (1 - s), 3) / (inner.high - outer.low);
            inner.addTo(sum, 1 - share, -slope);
            outer.addTo(sum, share, slope);
        } else if (size > 0) {
            polynomials.get(k).addTo(sum, 1, 0);
        }
        return sum;
    }
}
