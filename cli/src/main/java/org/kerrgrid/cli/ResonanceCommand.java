package org.kerrgrid.cli;

import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.kerrgrid.evolver.internal.request.OrbitRequest;
import org.kerrgrid.evolver.internal.request.ResonanceRequest;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.internal.Mappings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "resonance",
        description = "Find the p of an r-theta resonance, and print the terms that do not average out there.",
        footer = "  kerrgrid resonance --a 0.9 --e 0.3 --x 0.5 --ratio 2:3 --conservative")
final class ResonanceCommand implements Callable<Integer> {
    @Mixin
    SharedOptions shared = new SharedOptions(OrbitRequest.OPTIONS, ResonanceRequest.OPTIONS);

    @Mixin
    Output output;

    @Override
    public Integer call() {
        output.noteIfNotVectorised();
        PointResult result = ResonanceRequest.solve(shared.given(output));
        harmonics(result).forEach(row -> output.print(row.asMap()));
        return result.status() == Status.OK ? Exit.DONE : Exit.INCOMPLETE;
    }

    static Stream<Row> harmonics(PointResult result) {
        Orbit orbit = result.geodesic().orbit();
        return result.resonantHarmonics().stream().map(each -> Mappings.RESONANCES.row(new Mappings.At<>(orbit, each)));
    }
}
