package org.kerrgrid.cli;

import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.table.Rows;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "orbit",
        description = "Print the constants, frequencies and actions of a geodesic.",
        footer = "  kerrgrid orbit --a 0.9 --p 6 --e 0.3 --x 0.5")
final class OrbitCommand implements Runnable {
    @Mixin
    OrbitsOptions orbits;

    @Mixin
    Output output;

    @Override
    public void run() {
        for (Orbit orbit : orbits.orbits(output)) {
            output.print(Rows.orbit(Geodesic.of(orbit)).asMap());
        }
    }
}
