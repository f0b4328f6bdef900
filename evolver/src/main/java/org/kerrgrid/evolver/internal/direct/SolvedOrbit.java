package org.kerrgrid.evolver.internal.direct;

import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.TripleEstimate;

/** What the kernels gave at one orbit of a tube; null where it was not asked for. */
record SolvedOrbit(
        Orbit orbit,
        Fluxes fluxes,
        @Nullable Estimate redshift,
        @Nullable TripleEstimate actionShift,
        @Nullable OrbitAmplitudes amplitudes) {
    TubeCoordinates coordinates() {
        return TubeCoordinates.of(orbit);
    }
}
