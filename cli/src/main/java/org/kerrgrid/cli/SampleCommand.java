package org.kerrgrid.cli;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.InterpolatedGrid;
import org.kerrgrid.evolver.Sample;
import org.kerrgrid.evolver.Sample.Derived;
import org.kerrgrid.evolver.Sample.FirstLaw;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.table.Rows;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "sample",
        description = "Interpolate a grid at an orbit, and derive the conservative sector.",
        footer = "  kerrgrid sample grids/quickstart --a 0.7 --p 10 --e 0.1 --x 0.9")
final class SampleCommand implements Callable<Integer> {
    /** The columns of a point that describe its computation and not its orbit. */
    private static final List<String> UNPHYSICAL =
            List.of("z1_large_l", "z1_completion", "l_max", "modes", "resonance", "seconds", "status", "message");

    @Mixin
    SnapshotOptions grid;

    @Mixin
    OrbitsOptions orbits;

    @Mixin
    Output output;

    @Override
    public Integer call() {
        List<Orbit> all = orbits.orbits(output);
        InterpolatedGrid interpolated = InterpolatedGrid.read(grid.open());
        // An orbit outside the grid is refused before anything is printed.
        all.forEach(interpolated::sample);
        all.forEach(orbit -> output.print(describe(orbit, interpolated.sample(orbit))));
        return Exit.DONE;
    }

    static Map<String, @Nullable Object> describe(Orbit orbit, Sample sample) {
        Estimate z1 = sample.redshift();
        Map<String, @Nullable Object> result = Rows.point(new PointResult(
                        Geodesic.of(orbit),
                        sample.fluxes(),
                        z1,
                        null,
                        sample.actionShift(),
                        List.of(),
                        List.of(),
                        null,
                        0,
                        Status.OK,
                        null))
                .asMap();
        UNPHYSICAL.forEach(result::remove);
        FirstLaw law = sample.firstLaw();
        result.put("hamiltonian_1", z1 == null ? null : z1.value() / 2);
        put(result, "omega_#_1", sample.frequencyShift());
        result.put("energy_1", law == null ? null : law.energy());
        put(result, "action_#_1", law == null ? null : law.actions());
        put(result, "action_shift_#_rate", sample.actionShiftRate());
        put(result, "known_rate_#_2", sample.knownRate());
        return result;
    }

    private static void put(Map<String, @Nullable Object> result, String name, @Nullable Derived derived) {
        result.put(
                name.replace("#", "r"), derived == null ? null : derived.value().r());
        result.put(
                name.replace("#", "theta"),
                derived == null ? null : derived.value().theta());
        result.put(
                name.replace("#", "phi"),
                derived == null ? null : derived.value().phi());
        result.put(name.replace("_#", "") + "_error", derived == null ? null : derived.error());
    }
}
