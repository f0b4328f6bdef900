package org.kerrgrid.evolver.internal.resonance;

import java.util.Map;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.surrogate.internal.firstorder.ResonantSurface;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/** The resonant terms of a grid where it has them, and elsewhere those of another source.
 *
 * @param conservative whether a surface without the conservative part counts as missing
 */
public record TabulatedCoefficients(
        Map<Resonance, ResonantSurface> surfaces, CoefficientSource other, boolean conservative)
        implements CoefficientSource {
    @Override
    public ResonantTerms at(Resonance resonance, Elements orbit, Allowance allowed) {
        ResonantSurface surface = surfaces.get(resonance);
        return surface != null && surface.covers(orbit) && (surface.hasConservativePart() || !conservative)
                ? surface.at(orbit)
                : other.at(resonance, orbit, allowed);
    }

    @Override
    public ResonantTerms roughly(Resonance resonance, Elements orbit, Allowance allowed) {
        ResonantSurface surface = surfaces.get(resonance);
        return surface != null && surface.covers(orbit) ? surface.at(orbit) : other.roughly(resonance, orbit, allowed);
    }
}
