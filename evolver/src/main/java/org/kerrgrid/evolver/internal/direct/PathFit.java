package org.kerrgrid.evolver.internal.direct;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.kerrgrid.surrogate.internal.chebyshev.Chebyshev;
import org.kerrgrid.surrogate.internal.geodesic.Dual;

/**
 * The polynomials along a tube through values at some nodes or, if the degree is too low for that, nearest to them. Such a
 * polynomial is Σ_j f_j L_j(u), with f_j the values, and this gives the functions L_j.
 *
 * <p>Their variable is v = ln(e^u + c). The last approach to the separatrix is long in u but holds few radians, and the offset c
 * keeps it from taking degrees away from the rest.
 */
final class PathFit {
    /** The least half-length of the interval of the Chebyshev basis, which a single node would not give. */
    private static final double LEAST_RADIUS = 0.01;

    /** c. With none, or four times as much, it takes more orbits to reach 0.002 above the separatrix. */
    private static final double OFFSET = 0.15;

    private final double middle;
    private final double radius;

    /** Row j holds the Chebyshev coefficients of L_j. */
    private final double[][] cardinals;

    /** The L_j at one place. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Cardinals(Dual u, double[] values, double[] slopes) {

        /** The polynomial of these values at the nodes. */
        Dual of(double[] atNodes) {
            return u.chain(Chebyshev.sum(values, atNodes), Chebyshev.sum(slopes, atNodes));
        }

        double get(int node) {
            return node < values.length ? values[node] : 0;
        }
    }

    /** The fit with this many coefficients, which are at most as many as the nodes. With no node it is zero. */
    PathFit(List<SolvedOrbit> orbits, int terms) {
        double[] nodes = orbits.stream()
                .mapToDouble(orbit -> variable(orbit.coordinates().u()))
                .toArray();
        double low = Arrays.stream(nodes).min().orElse(0);
        double high = Arrays.stream(nodes).max().orElse(0);
        middle = (low + high) / 2;
        radius = Math.max(LEAST_RADIUS, (high - low) / 2);
        double[][] design = new double[nodes.length][];
        Arrays.setAll(design, j -> Chebyshev.polynomials((nodes[j] - middle) / radius, terms));
        cardinals =
                nodes.length == 0 ? design : pseudoInverse(design).transpose().getData();
    }

    /** The fit through all the nodes. */
    PathFit(List<SolvedOrbit> orbits) {
        this(orbits, orbits.size());
    }

    private static RealMatrix pseudoInverse(double[][] design) {
        return new QRDecomposition(MatrixUtils.createRealMatrix(design))
                .getSolver()
                .getInverse();
    }

    /** The variable v of the polynomials. */
    static double variable(double u) {
        return variable(Dual.constant(u)).value();
    }

    private static Dual variable(Dual u) {
        return u.exp().plus(OFFSET).log();
    }

    Cardinals at(Dual along) {
        Dual u = variable(along);
        double t = (u.value() - middle) / radius;
        double[] polynomials = Chebyshev.polynomials(t, cardinals.length == 0 ? 0 : cardinals[0].length);
        double[] derivatives = Chebyshev.slopes(t, polynomials);
        double[] values = new double[cardinals.length];
        double[] slopes = new double[cardinals.length];
        for (int j = 0; j < values.length; j++) {
            values[j] = Chebyshev.sum(cardinals[j], polynomials);
            slopes[j] = Chebyshev.sum(cardinals[j], derivatives) / radius;
        }
        return new Cardinals(u, values, slopes);
    }
}
