package org.kerrgrid.surrogate.internal;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.firstorder.Field;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.firstorder.ResonantSurface;
import org.kerrgrid.surrogate.internal.firstorder.Samples;
import org.kerrgrid.surrogate.internal.fitted.FittedSurrogate;
import org.kerrgrid.surrogate.internal.lattice.Chart;
import org.kerrgrid.surrogate.internal.lattice.LatticeSurrogate;

/** All that a grid or a pack holds, as smooth functions of the orbit. Each part is read when it is first needed. Thread-safe. */
public interface Surrogate {
    /**
     * That of a snapshot. This is the one place that asks what kind of grid it is.
     *
     * @throws BadInputException if it is a list of orbits
     */
    static Surrogate of(Snapshot snapshot) {
        SnapshotFiles files = snapshot.files();
        FittedSurrogate fitted = new FittedSurrogate(files);
        return files.outline().lattice() == null
                ? fitted
                : new LatticeSurrogate(fitted.box(), Tables.of(files), fitted::storedAmplitudes);
    }

    /** Whether a snapshot covers a domain, and is not a list of orbits. */
    static boolean covers(Snapshot snapshot) {
        return snapshot.files().outline().lattice() != null
                || snapshot.files().outline().selfChosen() != null;
    }

    /** The ranges of the four elements. */
    Lattice box();

    Region region();

    Tables tables();

    FirstOrderData data();

    /**
     * The amplitudes at every spin or, which may take less memory, at one.
     *
     * @throws BadInputException if there are none
     */
    AmplitudeSource amplitudes(OptionalDouble spin);

    /** The resonances that are tabulated. */
    Map<Resonance, ResonantSurface> resonantSurfaces();

    /** The functions through samples at the points of one of the {@link #tables}. */
    <K> Field<K> through(Samples<K> samples);

    /** The nodes on which a user's table for this grid is given; empty if the table brings its own. */
    Optional<Chart> nodes();

    /**
     * The largest Chebyshev coefficient of each degree along an axis, relative to the largest of all.
     *
     * @throws BadInputException if there are no axes
     */
    double[] coefficientSizes(Product product, int axis);
}
