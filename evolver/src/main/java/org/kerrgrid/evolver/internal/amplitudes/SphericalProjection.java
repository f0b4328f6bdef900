package org.kerrgrid.evolver.internal.amplitudes;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.ModeSink;

/**
 * The amplitudes A = Σ_l b_j Z_inf/ω² of one solved orbit, in the angle ψ. Give it to the kernels as their sink.
 * {@code ModeKey.project} does the same for stored rows.
 */
public final class SphericalProjection implements ModeSink {
    /** Terms below this times 1/p, beside about 10/p for the quadrupole, are dropped. */
    static final double NEGLIGIBLE = 1e-9;

    private final Orbit orbit;
    private final Map<SphericalMode, Complex> amplitudes = new HashMap<>();

    public SphericalProjection(Orbit orbit) {
        this.orbit = orbit;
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

    /** Adds the terms b_j Z_inf/ω² of a spheroidal mode. One whose mirror is kept in its place, as at m = 0, has none. */
    @Override
    public void amplitude(Amplitude row) {
        int sense = sense(orbit);
        WaveHarmonic harmonic =
                WaveHarmonic.of(row.index().m(), row.index().k(), row.index().n(), sense);
        if (!harmonic.isKept() || row.omega() == 0) {
            return;
        }
        Complex strain = row.zInf().multiply(harmonic.hemisphereSign(sense) / (row.omega() * row.omega()));
        double size = strain.norm() * orbit.p();
        for (int i = 0; i < row.couplings().size(); i++) {
            double coupling = row.couplings().get(i);
            if (Math.abs(coupling) * size > NEGLIGIBLE) {
                amplitudes.merge(
                        new SphericalMode(row.firstDegree() + i, harmonic), strain.multiply(coupling), Complex::add);
            }
        }
    }

    @Override
    public void green(GreenElement row) {}

    /** The amplitudes of the modes that have been received. */
    public Map<SphericalMode, Complex> amplitudes() {
        return Collections.unmodifiableMap(amplitudes);
    }
}
