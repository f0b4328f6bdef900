package org.kerrgrid.pipeline.internal;

import java.util.ArrayList;
import java.util.List;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointRun;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.store.internal.Solver;

/** The fluxes to infinity of the multipole l = 2 alone. They are as rough as the whole, and cost a hundredth of it. */
record QuadrupoleSolver() implements Solver {
    @Override
    public PointResult solve(Orbit orbit, Settings settings, ModeSink sink) {
        // The modes below a floor carry some hundred times its square. Those that change e and x are smaller by e and
        // sin ι.
        double smallest = Math.min(orbit.e(), Math.sqrt(1 - orbit.x() * orbit.x()));
        double floor = 0.03 * Math.sqrt(settings.fluxTolerance()) * Math.max(1e-6, Math.min(1, 10 * smallest));
        List<ModeSink.Amplitude> modes = new ArrayList<>();
        PointRun.start(
                        orbit,
                        Settings.of(List.of(Product.AMPLITUDES))
                                .withAmplitudeFloor(floor)
                                .withFluxTolerance(settings.fluxTolerance()))
                .tasks()
                .get(0)
                .run(new ModeSink() {
                    @Override
                    public void amplitude(Amplitude row) {
                        modes.add(row);
                    }

                    @Override
                    public void green(GreenElement row) {}
                });
        Geodesic geodesic = Geodesic.of(orbit);
        Triple rates = Triple.ZERO;
        for (ModeSink.Amplitude mode : modes) {
            double flux =
                    (mode.index().m() == 0 ? 1 : 2) * Math.pow(mode.zInf().norm() / mode.omega(), 2) / (4 * Math.PI);
            rates = rates.minus(
                    new Triple(mode.index().n(), mode.index().k(), mode.index().m()).times(flux / mode.omega()));
            if (settings.has(Product.AMPLITUDES)) {
                sink.amplitude(mode);
            }
        }
        Fluxes.Loss infinity = new Fluxes.Loss(-geodesic.frequencies().dot(rates), -rates.phi(), -rates.theta());
        Fluxes fluxes = new Fluxes(infinity, new Fluxes.Loss(0, 0, 0), rates, settings.fluxTolerance());
        return new PointResult(geodesic, fluxes, null, null, null, List.of(), List.of(), null, 0, Status.OK, null);
    }
}
