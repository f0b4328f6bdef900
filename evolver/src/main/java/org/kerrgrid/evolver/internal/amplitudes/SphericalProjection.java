package org.kerrgrid.evolver.internal.amplitudes;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.ModeSink;

/**
 * The amplitudes A = Σ_l b_j Z_inf/ω² of one solved orbit, in the angle ψ. Give it to the kernels as their sink; where
 * the modes come as rows of many orbits, {@link #project} takes one at a time.
 */
public final class SphericalProjection implements ModeSink {
    /** Terms below this times 1/p, beside about 10/p for the quadrupole, are dropped. */
    private static final double NEGLIGIBLE = 1e-9;

    private final Orbit orbit;
    private final Map<SphericalMode, Complex> amplitudes = new HashMap<>();

    /** Receives the term that one spheroidal mode adds to the amplitude of a spherical one. */
    public interface TermSink {
        void add(SphericalMode mode, double real, double imaginary);
    }

    public SphericalProjection(Orbit orbit) {
        this.orbit = orbit;
    }

    /**
     * Passes on the terms b_j Z_inf/ω² of one spheroidal mode of an orbit. A mode whose mirror is the one that is kept,
     * which among the kernels' rows happens for m = 0 only, has none.
     */
    public static void project(Orbit orbit, Amplitude row, TermSink terms) {
        int sense = sense(orbit);
        WaveHarmonic harmonic =
                WaveHarmonic.of(row.index().m(), row.index().k(), row.index().n(), sense);
        if (!harmonic.isKept() || row.omega() == 0) {
            return;
        }
        Complex strain = row.zInf().multiply(harmonic.hemisphereSign(sense) / (row.omega() * row.omega()));
        double size = (Math.abs(strain.getReal()) + Math.abs(strain.getImaginary())) * orbit.p();
        for (int i = 0; i < row.couplings().size(); i++) {
            double coupling = row.couplings().get(i);
            if (Math.abs(coupling) * size > NEGLIGIBLE) {
                terms.add(
                        new SphericalMode(row.firstDegree() + i, harmonic),
                        coupling * strain.getReal(),
                        coupling * strain.getImaginary());
            }
        }
    }

    /** 1 for x ≥ 0 and −1 for x &lt; 0. */
    public static int sense(Orbit orbit) {
        return orbit.x() < 0 ? -1 : 1;
    }

    /**
     * What to divide an amplitude by before it is interpolated in e² and x: 1/p, times e for odd n and sin ι for odd k.
     * Where it is zero the quotient is unknown, and the node must be left out.
     */
    public static double leadingFactor(Orbit orbit, boolean oddN, boolean oddK) {
        return (oddN ? orbit.e() : 1) * (oddK ? Math.sqrt((1 - orbit.x()) * (1 + orbit.x())) : 1) / orbit.p();
    }

    @Override
    public void amplitude(Amplitude row) {
        project(orbit, row, (mode, re, im) -> amplitudes.merge(mode, new Complex(re, im), Complex::add));
    }

    @Override
    public void green(GreenElement row) {}

    /** The amplitudes of the modes that have been received. */
    public Map<SphericalMode, Complex> amplitudes() {
        return Collections.unmodifiableMap(amplitudes);
    }
}
