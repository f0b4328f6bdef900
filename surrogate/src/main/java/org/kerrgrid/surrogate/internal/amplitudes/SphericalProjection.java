package org.kerrgrid.surrogate.internal.amplitudes;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.internal.Mappings;

/** The amplitudes A = Σ_l b_j Z_inf/ω² of one solved orbit, in the angle ψ. Give it to the kernels as their sink. */
public final class SphericalProjection implements ModeSink {
    /** The columns of {@code amplitudes} that {@link #project} reads. */
    public static final List<String> COLUMNS =
            List.of("a", "p", "e", "x", "m", "k", "n", "omega", "z_inf_re", "z_inf_im", "first_degree", "couplings");

    /** Terms below this times 1/p, beside about 10/p for the quadrupole, are dropped. */
    public static final double NEGLIGIBLE_IN_PACKS = 1e-6;

    /** The same bound where the amplitudes are not packed. */
    public static final double NEGLIGIBLE = 1e-9;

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

    /** Receives a term of an amplitude. */
    public interface Receiver {
        void add(SphericalMode mode, double real, double imaginary);
    }

    /** Passes on the terms that a row of {@code amplitudes} adds, and returns its |Z_inf/ω²|², or 0 if it adds none. */
    public static double project(Row row, Receiver receiver) {
        return project(row, NEGLIGIBLE_IN_PACKS, receiver);
    }

    /** The same with another bound than {@link #NEGLIGIBLE_IN_PACKS}. */
    public static double project(Row row, double negligible, Receiver receiver) {
        int sense = row.getDouble("x") < 0 ? -1 : 1;
        WaveHarmonic harmonic = WaveHarmonic.of(row.getInt("m"), row.getInt("k"), row.getInt("n"), sense);
        double omega = row.getDouble("omega");
        // The table has both modes of a mirror pair if m = 0.
        if (omega == 0 || !harmonic.isKept()) {
            return 0;
        }
        double factor = harmonic.hemisphereSign(sense) / (omega * omega);
        double real = factor * row.getDouble("z_inf_re");
        double imaginary = factor * row.getDouble("z_inf_im");
        double power = real * real + imaginary * imaginary;
        double weakest = negligible / (Math.sqrt(power) * row.getDouble("p"));
        int degree = row.getInt("first_degree");
        for (double coupling : row.getDoubles("couplings")) {
            if (Math.abs(coupling) > weakest) {
                receiver.add(new SphericalMode(degree, harmonic), coupling * real, coupling * imaginary);
            }
            degree++;
        }
        return power;
    }

    /** Adds the terms b_j Z_inf/ω² of a spheroidal mode, as those of a stored row are added. */
    @Override
    public void amplitude(Amplitude row) {
        project(
                Mappings.AMPLITUDES.row(new Mappings.At<>(orbit, row)),
                NEGLIGIBLE,
                (mode, real, imaginary) -> amplitudes.merge(mode, new Complex(real, imaginary), Complex::add));
    }

    @Override
    public void green(GreenElement row) {}

    /** The amplitudes of the modes that have been received. */
    public Map<SphericalMode, Complex> amplitudes() {
        return Collections.unmodifiableMap(amplitudes);
    }
}
