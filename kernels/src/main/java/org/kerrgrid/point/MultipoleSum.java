package org.kerrgrid.point;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The sums over m, k and n at one l. A sum that was not needed at this l is null.
 *
 * @param redshift the term y_l of ⟨z₁⟩, before B is taken off
 * @param actionShift the terms y_l of ⟨J⁽¹⁾_i⟩
 * @param fluxes the share of this l in the fluxes; its error is relative to the total over l. The last ones are not
 *     solved but continued from those before them, and have exactly no flux at the horizon.
 * @param modes the number of modes solved
 */
public record MultipoleSum(
        int l,
        @Nullable Estimate redshift,
        @Nullable TripleEstimate actionShift,
        @Nullable Fluxes fluxes,
        long modes) implements Serializable {}
