package org.kerrgrid.internal.source;

import java.util.List;
import org.kerrgrid.internal.geodesic.OrbitTorus.Phase;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.Real;

/**
 * The harmonic of the orbit onto which each lane is projected, exp i(nq_r + kq_θ + ω_k Δt − mΔφ). It does not vary with
 * the frequency of the field.
 *
 * @param radial the rows n, ω_k and m
 * @param polar the rows k, ω_k and m
 */
record HarmonicPhase(Real radial, Real polar) {

    /** The matrix that turns those rows into the radial or polar part of the phase at each node. */
    static Matrix phases(List<Phase> nodes) {
        return Matrix.of(nodes.size(), 3, (j, column) -> switch (column) {
            case 0 -> nodes.get(j).angle();
            case 1 -> nodes.get(j).time();
            default -> nodes.get(j).azimuth().neg();
        });
    }
}
