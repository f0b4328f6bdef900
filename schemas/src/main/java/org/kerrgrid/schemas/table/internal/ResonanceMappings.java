package org.kerrgrid.schemas.table.internal;

import org.kerrgrid.point.ResonantHarmonic;
import org.kerrgrid.point.TripleEstimate;

/** The columns of one harmonic of the resonant terms. */
public final class ResonanceMappings {
    private static final String UNIT = "q μ";

    private static final Mapping<TripleEstimate> RADIATIVE = new Mapping<TripleEstimate>()
            .triple("radiative_#", UNIT, "Re c_#, the radiative part", TripleEstimate::value)
            .real("radiative_error", UNIT, "largest estimated absolute error of the three", TripleEstimate::error);

    private static final Mapping<TripleEstimate> CONSERVATIVE = new Mapping<TripleEstimate>()
            .real(
                    "conservative_r",
                    UNIT,
                    "Im c_r, the conservative part",
                    c -> c.value().r())
            .real(
                    "conservative_theta",
                    UNIT,
                    "Im c_θ; Im c_φ is zero",
                    c -> c.value().theta())
            .real("conservative_error", UNIT, "larger estimated absolute error of the two", TripleEstimate::error);

    public static final Mapping<ResonantHarmonic> HARMONIC = new Mapping<ResonantHarmonic>()
            .integer(
                    "d_n",
                    "radial harmonic of the term exp i(d_n φ^r + d_k φ^θ)",
                    h -> h.harmonic() * h.resonance().radialShift())
            .integer(
                    "d_k",
                    "polar harmonic, which is even and negative",
                    h -> h.harmonic() * h.resonance().polarShift())
            .text("ratio", "the resonance, as Ω_r:Ω_θ", h -> h.resonance().toString())
            .with(RADIATIVE, ResonantHarmonic::radiative)
            .with(CONSERVATIVE, ResonantHarmonic::conservative);

    private ResonanceMappings() {}
}
