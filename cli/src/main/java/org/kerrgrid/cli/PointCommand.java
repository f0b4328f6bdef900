package org.kerrgrid.cli;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.internal.request.PointRequest;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.table.Rows;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "point",
        description = "Compute one row of the table `points`, without Spark.",
        footer = "  kerrgrid point --a 0.9 --p 8 --e 0.1 --x 0.9 --products fluxes,redshift")
final class PointCommand implements Callable<Integer> {
    @Mixin
    OrbitsOptions orbits;

    @Mixin
    SharedOptions shared = new SharedOptions(PointRequest.OPTIONS);

    @Mixin
    Output output;

    @Override
    public Integer call() {
        PointRequest request = new PointRequest(shared.given(output));
        List<Orbit> all = orbits.orbits(output);
        output.noteIfNotVectorised();
        int status = Exit.DONE;
        for (Orbit orbit : all) {
            PointResult result = request.solve(orbit);
            Map<String, @Nullable Object> row = Rows.point(result).asMap();
            if (request.hasTransformation()) {
                row.put(
                        "transformation",
                        result.transformation().stream()
                                .map(mode -> Rows.transformation(mode).asMap())
                                .toList());
            }
            output.print(row);
            if (result.status() != Status.OK) {
                status = Exit.INCOMPLETE;
            }
        }
        return status;
    }
}
