package org.kerrgrid.evolver.internal.amplitudes;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.schemas.internal.selfchosen.ModeKey;
import org.kerrgrid.schemas.table.internal.Mappings;

/** The amplitudes A = Σ_l b_j Z_inf/ω² of one solved orbit, in the angle ψ. Give it to the kernels as their sink. */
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

    /** Adds the terms b_j Z_inf/ω² of a spheroidal mode, as those of a stored row are added. */
    @Override
    public void amplitude(Amplitude row) {
        ModeKey.project(
                Mappings.AMPLITUDES.row(new Mappings.At<>(orbit, row)),
                NEGLIGIBLE,
                (mode, real, imaginary) ->
                        amplitudes.merge(SphericalMode.of(mode), new Complex(real, imaginary), Complex::add));
    }

    @Override
    public void green(GreenElement row) {}

    /** The amplitudes of the modes that have been received. */
    public Map<SphericalMode, Complex> amplitudes() {
        return Collections.unmodifiableMap(amplitudes);
    }
}
