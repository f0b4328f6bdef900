package org.kerrgrid.internal.source;

import java.util.List;
import org.kerrgrid.internal.angular.Spheroidals;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.radial.RadialSolutions;

/**
 * Modes of one family whose harmonics and radial solutions have been found together, one in each lane. Its blocks last
 * until the thread begins another batch.
 *
 * @param lines one for each lane; those from {@code count} up repeat the last
 * @param unit the step in ω to which slopes refer
 */
record ModeBatch(
        int l,
        int m,
        List<Family.SpectralLine> lines,
        int count,
        Real omega,
        double unit,
        Precision precision,
        Spheroidals.SpheroidalBatch harmonics,
        RadialSolutions solutions,
        int radialNodes,
        int polarNodes) {

    /** The length of the radial series that is used at the nodes. */
    int terms() {
        return RadialSolutions.termsAtNodes(precision);
    }

    /** The rows ω and m. */
    Real wave() {
        return omega.space().stack(omega, omega.space().one().times(m));
    }

    /** The phase of each mode's harmonic, shifted, on the orbit or on a neighbour of it. */
    HarmonicPhase phase(OrbitTorus torus, HarmonicShift shift) {
        Workspace space = omega.space();
        double[] polar = new double[lines.size()];
        double[] radial = new double[lines.size()];
        for (int lane = 0; lane < polar.length; lane++) {
            polar[lane] = lines.get(lane).harmonic().k() + shift.k();
            radial[lane] = lines.get(lane).harmonic().n() + shift.n();
        }
        Real k = space.row(polar);
        Real n = space.row(radial);
        Real order = space.one().times(m);
        Real frequency = space.exactRow(lane -> torus.frequency(m, (int) polar[lane], (int) radial[lane]));
        return new HarmonicPhase(space.stack(n, frequency, order), space.stack(k, frequency, order));
    }
}
