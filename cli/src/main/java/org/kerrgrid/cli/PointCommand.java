package org.kerrgrid.cli;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.table.Rows;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "point",
        description = "Compute one row of the table `points`, without Spark.",
        footer = "  kerrgrid point --a 0.9 --p 8 --e 0.1 --x 0.9 --products fluxes,redshift")
final class PointCommand implements Callable<Integer> {

    private static final Settings DEFAULTS = Settings.of(List.of());

    @Mixin
    OrbitsOptions orbits;

    @Option(
            names = "--products",
            split = ",",
            paramLabel = "NAME",
            defaultValue = "fluxes,redshift,action-shift",
            description = "Any of fluxes, redshift, action-shift and transformation (default: ${DEFAULT-VALUE}).")
    List<String> products;

    @Option(
            names = "--flux-tolerance",
            paramLabel = "T",
            description = "Relative error allowed in the fluxes (default: ${DEFAULT-VALUE}).")
    double fluxTolerance = DEFAULTS.fluxTolerance();

    @Option(
            names = "--redshift-tolerance",
            paramLabel = "T",
            description = "Absolute error allowed in z1 (default: ${DEFAULT-VALUE}).")
    double redshiftTolerance = DEFAULTS.redshiftTolerance();

    @Option(
            names = "--max-shift",
            paramLabel = "D",
            description = "Largest |d_n| and |d_k| of the transformation (default: ${DEFAULT-VALUE}).")
    int maxShift = DEFAULTS.transformationShift();

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: one for each core).")
    int threads = Math.min(PointSolver.MAX_THREADS, Runtime.getRuntime().availableProcessors());

    @Mixin
    Output output;

    @Override
    public Integer call() {
        Settings settings = settings();

        List<Orbit> all = orbits.orbits();
        output.noteIfNotVectorised();
        int status = Exit.DONE;
        for (Orbit orbit : all) {
            PointResult result = PointSolver.solve(orbit, settings, ModeSink.NONE, threads);
            Map<String, @Nullable Object> row = Rows.point(result).asMap();
            if (settings.has(Product.TRANSFORMATION)) {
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

    private Settings settings() {
        Settings settings = Settings.of(products.stream()
                .map(name -> Names.choose("product", name, List.of(Product.values()), Product::label))
                .toList());
        if (settings.has(Product.GREEN) || settings.has(Product.AMPLITUDES)) {
            output.note(
                    "green and amplitudes are tables that `build` stores and `point` does not print; see also `mode`");
        }
        if (settings.has(Product.RESONANCES)) {
            throw new BadInputException("`point` does not print the product resonances; use the command `resonance`");
        }
        return settings.withFluxTolerance(fluxTolerance)
                .withRedshiftTolerance(redshiftTolerance)
                .withTransformationShift(maxShift);
    }
}
