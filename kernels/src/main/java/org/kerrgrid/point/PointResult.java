package org.kerrgrid.point;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Geodesic;

/**
 * Everything computed at one orbit, apart from the tables of single modes. What was not computed is null.
 *
 * @param redshift ⟨z₁⟩
 * @param regularisation what turns the sums y_l into ⟨z₁⟩; present with {@code redshift}
 * @param actionShift ⟨J⁽¹⁾_i⟩
 * @param transformation the Fourier modes that the orbit has, by d_k and then d_n; empty if not asked for
 * @param multipoles the sums at each l from 2 up; empty if no product was asked for
 * @param resonance the low-order r–θ resonance the orbit is on or near, written Ω_r:Ω_θ, such as {@code 2:3}
 * @param seconds the time spent in kernels, summed over threads; the only value that differs between runs
 * @param message why the status is not OK, or a warning that the orbit is outside the tested domain
 * @param resonantHarmonics the harmonics that matter, from the first; empty if not asked for or off the resonances
 */
public record PointResult(
        Geodesic geodesic,
        @Nullable Fluxes fluxes,
        @Nullable Estimate redshift,
        @Nullable Regularisation regularisation,
        @Nullable TripleEstimate actionShift,
        List<TransformationMode> transformation,
        List<MultipoleSum> multipoles,
        @Nullable String resonance,
        double seconds,
        Status status,
        @Nullable String message,
        List<ResonantHarmonic> resonantHarmonics)
        implements Serializable {

    /** The constants in ⟨z₁⟩ = Σ_l (y_l − largeL) + completion. */
    public record Regularisation(double largeL, double completion) implements Serializable {}

    public PointResult {
        transformation = List.copyOf(transformation);
        multipoles = List.copyOf(multipoles);
        resonantHarmonics = List.copyOf(resonantHarmonics);
    }

    /** A result without resonant terms. */
    public PointResult(
            Geodesic geodesic,
            @Nullable Fluxes fluxes,
            @Nullable Estimate redshift,
            @Nullable Regularisation regularisation,
            @Nullable TripleEstimate actionShift,
            List<TransformationMode> transformation,
            List<MultipoleSum> multipoles,
            @Nullable String resonance,
            double seconds,
            Status status,
            @Nullable String message) {
        this(
                geodesic,
                fluxes,
                redshift,
                regularisation,
                actionShift,
                transformation,
                multipoles,
                resonance,
                seconds,
                status,
                message,
                List.of());
    }

    /** The largest multipole solved, or null if none was. */
    public @Nullable Integer lMax() {
        Integer largest = null;
        for (MultipoleSum sum : multipoles) {
            largest = sum.modes() == 0 ? largest : Integer.valueOf(sum.l());
        }
        return largest;
    }

    /** The number of modes solved. */
    public long modes() {
        return multipoles.stream().mapToLong(MultipoleSum::modes).sum();
    }
}
