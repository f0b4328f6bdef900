package org.kerrgrid.internal.multipoles;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.MultipoleSum;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.ResonantHarmonic;
import org.kerrgrid.point.Status;
import org.kerrgrid.point.TransformationMode;
import org.kerrgrid.point.TripleEstimate;

/** The parts of a {@link PointResult}, as the products enter them. What no product enters stays null or empty. */
public final class ResultParts {
    private @Nullable Fluxes fluxes;
    private @Nullable Estimate redshift;
    private PointResult.@Nullable Regularisation regularisation;
    private @Nullable TripleEstimate actionShift;
    private List<TransformationMode> transformation = List.of();
    private List<ResonantHarmonic> resonantHarmonics = List.of();
    private Map<Integer, Fluxes> fluxTerms = Map.of();
    private List<Fluxes> continuedFluxes = List.of();
    private Map<Integer, Estimate> redshiftTerms = Map.of();
    private Map<Integer, TripleEstimate> actionShiftTerms = Map.of();

    /** Enters the fluxes, their solved terms by l, and the terms that continue those. */
    public void fluxes(Fluxes total, Map<Integer, Fluxes> terms, List<Fluxes> continued) {
        continuedFluxes = continued;
        fluxes = total;
        fluxTerms = terms;
    }

    /** Enters ⟨z₁⟩, its constants and its terms by l. */
    public void redshift(Estimate total, PointResult.Regularisation constants, Map<Integer, Estimate> terms) {
        redshift = total;
        regularisation = constants;
        redshiftTerms = terms;
    }

    /** Enters ⟨J⁽¹⁾⟩ and its terms by l. */
    public void actionShift(TripleEstimate total, Map<Integer, TripleEstimate> terms) {
        actionShift = total;
        actionShiftTerms = terms;
    }

    public void transformation(List<TransformationMode> modes) {
        transformation = modes;
    }

    public void resonantHarmonics(List<ResonantHarmonic> harmonics) {
        resonantHarmonics = harmonics;
    }

    /** The whole result. */
    public PointResult result(
            Geodesic geodesic,
            List<SummedMultipole> done,
            @Nullable String resonance,
            double seconds,
            Status status,
            @Nullable String message) {
        List<MultipoleSum> multipoles = new ArrayList<>();
        for (int i = 0; i < Math.max(done.size(), fluxTerms.size() + continuedFluxes.size()); i++) {
            int l = i + 2;
            int beyond = i - fluxTerms.size();
            boolean continued = beyond >= 0 && beyond < continuedFluxes.size();
            multipoles.add(new MultipoleSum(
                    l,
                    redshiftTerms.get(l),
                    actionShiftTerms.get(l),
                    continued ? continuedFluxes.get(beyond) : fluxTerms.get(l),
                    i < done.size() ? done.get(i).total().modes() : 0));
        }
        return new PointResult(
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
                resonantHarmonics);
    }
}
