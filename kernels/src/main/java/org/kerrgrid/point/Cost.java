package org.kerrgrid.point;

import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.run.Forecast;

/**
 * A forecast of the work and output of one point. It takes a fraction of a millisecond and solves no mode.
 *
 * @param seconds on one core of the machine of docs/performance.md
 */
public record Cost(double seconds, double amplitudeRows, double greenRows, int transformationRows) {
    public static Cost of(Orbit orbit, Settings settings) {
        return Forecast.of(orbit, settings);
    }
}
