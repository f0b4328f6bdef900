package org.kerrgrid.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.KernelException;
import org.kerrgrid.evolver.internal.request.OrbitRequest;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.ResonantHarmonic;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.table.internal.Mappings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "resonance",
        description = "Find the p of an r-theta resonance, and print the terms that do not average out there.",
        footer = "  kerrgrid resonance --a 0.9 --e 0.3 --x 0.5 --ratio 2:3 --conservative")
final class ResonanceCommand implements Callable<Integer> {
    @Mixin
    SharedOptions shared = new SharedOptions(OrbitRequest.OPTIONS);

    @Option(
            names = "--ratio",
            required = true,
            paramLabel = "R:T",
            description = "Instead of --p: the radial to the polar frequency, such as 2:3 or 1:2.")
    String ratio;

    @Option(names = "--conservative", description = "Compute the conservative part too, which takes far longer.")
    boolean conservative;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Error allowed, as a share of the largest coefficient (default: ${DEFAULT-VALUE}).")
    double tolerance = Settings.Resonances.DEFAULT.tolerance();

    @Option(
            names = "--floor",
            paramLabel = "T",
            description = "Error that is always allowed, as a share of the mean rates (default: ${DEFAULT-VALUE}).")
    double floor = Settings.Resonances.DEFAULT.floor();

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: one for each core).")
    int threads = Math.min(PointSolver.MAX_THREADS, Runtime.getRuntime().availableProcessors());

    @Mixin
    Output output;

    @Override
    public Integer call() {
        OrbitRequest shape = new OrbitRequest(shared.given());
        if (shape.hasP()) {
            throw new BadInputException("--ratio fixes p, so leave out --p");
        }
        Settings settings = Settings.of(List.of(Product.RESONANCES))
                .withResonances(new Settings.Resonances(tolerance, floor, conservative));
        Orbit orbit = Resonance.parse(ratio).orbit(shape.spin(), shape.eccentricity(), shape.cosine());
        output.noteIfNotVectorised();
        PointResult result = PointSolver.solve(orbit, settings, ModeSink.NONE, threads);
        if (result.status() == Status.FAILED) {
            throw new KernelException(String.valueOf(result.message()));
        }
        for (ResonantHarmonic harmonic : result.resonantHarmonics()) {
            output.print(
                    Mappings.RESONANCES.row(new Mappings.At<>(orbit, harmonic)).asMap());
        }
        if (result.message() != null) {
            output.note(result.message());
        }
        return result.status() == Status.OK ? Exit.DONE : Exit.INCOMPLETE;
    }
}
