package org.kerrgrid.point;

import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.planner.Forecast;
import org.kerrgrid.internal.planner.ResonanceForecast;

/**
 * A forecast of the work and output of one point. It takes a fraction of a millisecond and solves no mode.
 *
 * @param seconds on one core of the machine of docs/performance.md
 */
public record Cost(double seconds, double amplitudeRows, double greenRows, int transformationRows) {
    public static Cost of(Orbit orbit, Settings settings) {
        Forecast.Workload work = Forecast.of(orbit, settings);
        return new Cost(
                work.seconds() + ResonanceForecast.seconds(orbit, settings),
                work.amplitudeRows(),
                work.greenRows(),
                work.transformationRows());
    }
}
