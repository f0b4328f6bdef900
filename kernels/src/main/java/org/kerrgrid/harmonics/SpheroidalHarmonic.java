package org.kerrgrid.harmonics;

import java.util.Arrays;
import java.util.List;
import org.kerrgrid.BadInputException;
import org.kerrgrid.internal.angular.Spherical;
import org.kerrgrid.internal.angular.SphericalBasis;
import org.kerrgrid.internal.angular.SpheroidalMatrix;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.modes.ModeIndex;

/**
 * The spheroidal harmonic of spin weight −2, S(θ) = Σ b_j ₋₂Y_jm(θ), with 2π∫S² sin θ dθ = 1 and b_l &gt; 0.
 *
 * @param lambda Teukolsky's radial eigenvalue, (l − 1)(l + 2) at c = 0
 * @param firstDegree the j of the first coupling
 * @param couplings the b_j, for consecutive j
 */
public record SpheroidalHarmonic(int m, double lambda, int firstDegree, List<Double> couplings) {
    public static final double MAX_SPHEROIDICITY = 100;

    public SpheroidalHarmonic {
        couplings = List.copyOf(couplings);
    }

    /**
     * Solves the eigenproblem in the spherical basis.
     *
     * @param c the spheroidicity aω, |c| ≤ {@link #MAX_SPHEROIDICITY}
     */
    public static SpheroidalHarmonic of(int l, int m, double c) {
        ModeIndex index = new ModeIndex(l, m, 0, 0);
        if (!(Math.abs(c) <= MAX_SPHEROIDICITY)) {
            throw new BadInputException("c = " + c + " is out of range; give |c| <= " + MAX_SPHEROIDICITY);
        }
        int reach = SpheroidalMatrix.reach(c, Precision.of(Precision.DOUBLE).efolds());
        SpheroidalMatrix.Eigenpair pair =
                SphericalBasis.of(index.m(), l + reach).matrix.eigenpair(l, c, reach);
        return new SpheroidalHarmonic(
                m,
                pair.value() + c * (c - 2 * m),
                pair.firstDegree(),
                Arrays.stream(pair.vector()).boxed().toList());
    }

    /** S at a polar angle in radians. */
    public double value(double theta) {
        int last = firstDegree + couplings.size() - 1;
        DD[] y = new Spherical(-2, m, last).at(SphericalHarmonics.cosine(theta), last);
        double sum = 0;
        for (int j = firstDegree; j <= last; j++) {
            sum += couplings.get(j - firstDegree) * y[j].hi();
        }
        return sum;
    }
}
