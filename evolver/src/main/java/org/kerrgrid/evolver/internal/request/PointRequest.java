package org.kerrgrid.evolver.internal.request;

import java.util.List;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.input.Names;

/** The sums over all modes at single orbits. */
public final class PointRequest {
    private static final Settings DEFAULTS = Settings.of(List.of());

    public static final OptionList OPTIONS = new OptionList();
    private static final Option<String[]> PRODUCTS = OPTIONS.optional(
            String[].class,
            "--products NAME,...",
            "Any of fluxes, redshift, action-shift and transformation (default: the first three).");
    private static final Option<Double> FLUX_TOLERANCE = OPTIONS.withDefault(
            "--flux-tolerance T", DEFAULTS.fluxTolerance(), "Relative error allowed in the fluxes.");
    private static final Option<Double> REDSHIFT_TOLERANCE = OPTIONS.withDefault(
            "--redshift-tolerance T", DEFAULTS.redshiftTolerance(), "Absolute error allowed in z1.");
    private static final Option<Integer> MAX_SHIFT = OPTIONS.withDefault(
            "--max-shift D", DEFAULTS.transformationShift(), "Largest |d_n| and |d_k| of the transformation.");
    private static final Option<Integer> THREADS = OPTIONS.threads();

    private final Settings settings;
    private final int threads;

    public PointRequest(Options options) {
        String names = options.has(PRODUCTS) ? String.join(",", options.get(PRODUCTS)) : "fluxes,redshift,action-shift";
        settings = Settings.of(Stream.of(names.split(","))
                        .filter(name -> !names.isEmpty())
                        .map(name -> Names.choose("product", name, List.of(Product.values()), Product::label))
                        .toList())
                .withFluxTolerance(options.get(FLUX_TOLERANCE))
                .withRedshiftTolerance(options.get(REDSHIFT_TOLERANCE))
                .withTransformationShift(options.get(MAX_SHIFT));
        threads = options.get(THREADS);
        if (settings.has(Product.RESONANCES)) {
            throw new BadInputException("`point` does not give the product resonances; use the command `resonance`");
        }
        if (settings.has(Product.GREEN) || settings.has(Product.AMPLITUDES)) {
            options.warn(
                    "green and amplitudes are tables that `build` stores and `point` does not give; see also `mode`");
        }
    }

    public boolean hasTransformation() {
        return settings.has(Product.TRANSFORMATION);
    }

    public PointResult solve(Orbit orbit) {
        return PointSolver.solve(orbit, settings, ModeSink.NONE, threads);
    }
}
