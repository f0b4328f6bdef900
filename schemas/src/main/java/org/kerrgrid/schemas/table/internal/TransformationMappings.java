package org.kerrgrid.schemas.table.internal;

import org.hipparchus.complex.Complex;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.point.TransformationMode;
import org.kerrgrid.point.TransformationMode.Components;

/** The columns of a Fourier mode of the pseudo-Hamiltonian and of the averaging transformation. */
public final class TransformationMappings {
    private static final String SYMMETRIC = "symmetric";
    private static final String RADIATIVE = "radiative";

    public static final Mapping<TransformationMode> MODE = new Mapping<TransformationMode>()
            .integer("d_n", "radial harmonic of the mode exp i(d_n φ^r + d_k φ^θ)", TransformationMode::dN)
            .integer("d_k", "polar harmonic, which is even", TransformationMode::dK)
            .with(parts("h", "q μ", "[H]_d", true), TransformationMode::hamiltonian)
            .real("h_error", "q μ", "its estimated absolute error", TransformationMode::hamiltonianError)
            .with(components("action", "q μ M", "J⁽¹⁾_#", true), TransformationMode::action)
            .with(components("angle", "q", "φ⁽¹⁾^#", false), TransformationMode::angle)
            .with(components("dh_dangle", "q μ", "[∂H/∂φ^#]_d", false), TransformationMode::byAngle)
            .with(components("dh_daction", "q/M", "[∂H/∂J_#]_d", true), TransformationMode::byAction)
            .real("error", "q", "largest of the five errors, with M = μ = 1", TransformationMode::error)
            .text("reason", "why some values are null", TransformationMode::reason)
            .text("gauge", "the gauge of the field", mode -> Kernel.GAUGE);

    private TransformationMappings() {}

    /** Time reversal conjugates a mode, so one of its two parts is the symmetric and the other the radiative one. */
    private static Mapping<Complex> parts(String name, String unit, String symbol, boolean even) {
        String real = symbol + ", real part: " + (even ? SYMMETRIC : RADIATIVE);
        return Mapping.parts(name, unit, real, symbol + ", imaginary part: " + (even ? RADIATIVE : SYMMETRIC));
    }

    private static Mapping<Components> components(String name, String unit, String symbol, boolean even) {
        return new Mapping<Components>()
                .with(parts(name + "_r", unit, symbol.replace("#", "r"), even), Components::r)
                .with(parts(name + "_theta", unit, symbol.replace("#", "θ"), even), Components::theta)
                .with(parts(name + "_phi", unit, symbol.replace("#", "φ"), even), Components::phi)
                .real(name + "_error", unit, "largest estimated absolute error of the three", Components::error);
    }
}
