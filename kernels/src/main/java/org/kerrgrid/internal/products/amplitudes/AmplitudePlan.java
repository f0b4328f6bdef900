package org.kerrgrid.internal.products.amplitudes;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.multipoles.ProductPlan;
import org.kerrgrid.internal.multipoles.ResultParts;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.products.fluxes.FluxSeries;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

/**
 * Lists amplitudes until a multipole has none above the floor. Their modes give the fluxes at no further cost, so the
 * sum of the fluxes goes on as far.
 */
public record AmplitudePlan(Orbit orbit, Settings settings, FluxSeries fluxes) implements ProductPlan {

    public static AmplitudePlan start(ParticleSource source, Settings settings) {
        double tolerance = settings.has(Product.FLUXES) ? settings.fluxTolerance() : Settings.MAX_TOLERANCE;
        return new AmplitudePlan(source.orbit(), settings, FluxSeries.start(source, tolerance));
    }

    private AmplitudeTable table() {
        return new AmplitudeTable(settings.amplitudeFloor() * fluxes.strain());
    }

    /** The largest amplitude of the last multipole, over the floor. */
    private double peak(List<SummedMultipole> done) {
        return done.isEmpty()
                ? 1 / settings.amplitudeFloor()
                : done.get(done.size() - 1).peak(table());
    }

    /** No amplitude falls by more than a factor of p + 1 with each l. */
    private int moreRows(List<SummedMultipole> done) {
        double peak = peak(done);
        return peak < 1
                ? 0
                : Math.min(
                        ModeIndex.MAX_L - 1 - done.size(),
                        1 + (int) (StrictMath.log(peak) / StrictMath.log(orbit.p() + 1)));
    }

    @Override
    public int more(List<SummedMultipole> done) {
        return Math.max(fluxes.more(done), moreRows(done));
    }

    @Override
    public Set<Product> includes() {
        return Set.of(Product.FLUXES);
    }

    @Override
    public Goal needs(int l, List<SummedMultipole> done) {
        Request request = Request.of(Request.Quantity.AMPLITUDES, Request.Quantity.COUPLINGS);
        Goal rows = moreRows(done) > 0 ? Goal.table(l, table(), settings.amplitudeFloor(), request) : Goal.none(l);
        return fluxes.needs(l, done).plus(rows);
    }

    @Override
    public boolean hasResult(List<SummedMultipole> done) {
        return fluxes.hasResult(done);
    }

    @Override
    public List<String> shortfalls(List<SummedMultipole> done) {
        List<String> shortfalls = new ArrayList<>(fluxes.shortfalls(done));
        if (peak(done) >= 1) {
            shortfalls.add("amplitudes above the floor go on past the last multipole; raise the floor");
        }
        return shortfalls;
    }

    @Override
    public void report(List<SummedMultipole> done, ResultParts result) {
        if (settings.has(Product.FLUXES)) {
            fluxes.report(done, result);
        }
    }
}
