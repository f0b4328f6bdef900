package org.kerrgrid.evolver.internal.secondorder;

import java.util.List;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;

/** A table of the A⁽²⁾ in the amplitudes A⁽¹⁾ + qA⁽²⁾, with the labels and the angles of an {@link AmplitudeSource}. */
public interface SecondOrderModes {
    /** The gauge of the elements of which A⁽²⁾ is a function. */
    Gauge gauge();

    /** Refuses an inspiral that the table does not cover, given some of its orbits, beginning with its start. */
    void checkCovers(List<Orbit> orbits);

    /** The modes of an inspiral that starts with this sense, in {@link SphericalMode#ORDER}. */
    List<SphericalMode> modes(int sense);

    /** As {@link AmplitudeSource#amplitudes}. */
    double[][] amplitudes(List<Orbit> orbits, int[] chosen);

    /** The factor s of a further term s ∂A⁽¹⁾/∂p in A⁽²⁾, which the table's convention leaves out. */
    default double shiftOfP(double p) {
        return 0;
    }
}
