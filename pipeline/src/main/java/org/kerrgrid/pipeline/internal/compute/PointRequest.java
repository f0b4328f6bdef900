package org.kerrgrid.pipeline.internal.compute;

import java.io.Serializable;
import org.kerrgrid.pipeline.internal.results.GridPoints;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.PartWriter;
import org.kerrgrid.schemas.store.internal.PointWriter;
import org.kerrgrid.schemas.table.internal.Recipe;

/**
 * A point to compute.
 *
 * @param forecast the seconds that it should take
 */
record PointRequest(OrbitKey orbit, Settings settings, double forecast) implements Serializable {
    static PointRequest of(GridPoints points, int index) {
        return new PointRequest(points.orbit(index), points.settings(index), points.seconds(index));
    }

    PointWriter writer(PartWriter part) {
        return new PointWriter(part, orbit.orbit(), Recipe.of(settings));
    }
}
