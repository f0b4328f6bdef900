package org.kerrgrid.modes;

import java.util.List;
import java.util.Objects;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.harmonics.SpheroidalHarmonic;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.numeric.Range;
import org.kerrgrid.internal.products.green.SlopeDifferences;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.source.SolvedMode;

/**
 * Single modes. They are solved in double-double arithmetic, so that even a mode that is 10⁻¹⁵ of its integrand has
 * its digits right.
 */
public final class Modes {
    private static final Precision PRECISION = Precision.of(1e-28);

    private Modes() {}

    /** The mode with the diagonal element of Ĝ. */
    public static Mode solve(Orbit orbit, ModeIndex index) {
        return solve(orbit, index, index.k(), index.n());
    }

    /** The mode with the element of Ĝ between the field harmonic (fieldK, fieldN) and its own. */
    public static Mode solve(Orbit orbit, ModeIndex index, int fieldK, int fieldN) {
        checkField(fieldK, fieldN);
        ParticleSource source = new ParticleSource(orbit);
        OrbitTorus torus = source.torus();
        if (!present(torus, index.k(), index.n())) {
            double omega = torus.frequency(index.m(), index.k(), index.n()).hi();
            double lambda = SpheroidalHarmonic.of(index.l(), index.m(), orbit.a() * omega)
                    .lambda();
            Complex z = omega == 0 ? null : Complex.ZERO;
            return new Mode(index, fieldK, fieldN, omega, lambda, z, z, 0, 0, Complex.ZERO, Complex.ZERO);
        }
        HarmonicShift shift = new HarmonicShift(fieldK - index.k(), fieldN - index.n());
        boolean coupled = shift.k() % 2 == 0 && present(torus, fieldK, fieldN);
        Request request = Request.of(Request.Quantity.AMPLITUDES, Request.Quantity.GREEN, Request.Quantity.SLOPES)
                .withFields(coupled ? List.of(new FieldHarmonic(shift, 0)) : List.of());
        SolvedMode solved = new Family(source, index.l(), index.m(), request, PRECISION)
                .solve(List.of(new HarmonicIndex(index.k(), index.n())))
                .get(0);
        SolvedMode.Waves waves = solved.waves();
        return new Mode(
                index,
                fieldK,
                fieldN,
                solved.omega(),
                solved.lambda(),
                waves == null ? null : waves.infinity().z(),
                waves == null ? null : waves.horizon().z(),
                waves == null ? 0 : waves.infinity().flux(),
                waves == null ? 0 : waves.horizon().flux(),
                coupled ? solved.elements().get(1).value() : Complex.ZERO,
                coupled ? solved.elements().get(1).slope() : Complex.ZERO);
    }

    /**
     * The second derivatives of the element of Ĝ between the field harmonic (fieldK, fieldN) and that of a mode.
     *
     * @throws org.kerrgrid.KernelException on an orbit so near to the separatrix, e = 0 or x = ±1 that they cannot be resolved
     */
    public static GreenSecondDerivatives secondDerivatives(Orbit orbit, ModeIndex index, int fieldK, int fieldN) {
        checkField(fieldK, fieldN);
        ParticleSource source = new ParticleSource(orbit);
        OrbitTorus torus = source.torus();
        HarmonicShift shift = new HarmonicShift(fieldK - index.k(), fieldN - index.n());
        if (shift.k() % 2 != 0 || !present(torus, index.k(), index.n()) || !present(torus, fieldK, fieldN)) {
            Complex zero = Complex.ZERO;
            return new GreenSecondDerivatives(
                    zero, torus.circular() ? null : zero, torus.equatorial() ? null : zero, zero);
        }
        HarmonicIndex harmonic = new HarmonicIndex(index.k(), index.n());
        return Objects.requireNonNull(new SlopeDifferences(source, index.l(), index.m(), PRECISION)
                .at(shift, List.of(harmonic))
                .get(harmonic));
    }

    private static void checkField(int k, int n) {
        Range.check("field k", k, -ModeIndex.MAX_K, ModeIndex.MAX_K);
        Range.check("field n", n, -ModeIndex.MAX_N, ModeIndex.MAX_N);
    }

    /** Whether the orbit has this harmonic at all. */
    private static boolean present(OrbitTorus torus, int k, int n) {
        return (k == 0 || !torus.equatorial()) && (n == 0 || !torus.circular());
    }
}
