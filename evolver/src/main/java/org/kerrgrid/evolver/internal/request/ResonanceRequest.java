package org.kerrgrid.evolver.internal.request;

import java.util.List;
import org.kerrgrid.BadInputException;
import org.kerrgrid.KernelException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;

/** The terms that do not average out at one resonance. Its a, e and x are those of an {@link OrbitRequest}. */
public final class ResonanceRequest {
    private static final Settings.Resonances DEFAULTS = Settings.Resonances.DEFAULT;

    public static final OptionList OPTIONS = new OptionList();
    private static final Option<String> RATIO = OPTIONS.required(
            String.class, "--ratio R:T", "Instead of --p: the radial to the polar frequency, such as 2:3 or 1:2.");
    private static final Option<Boolean> CONSERVATIVE =
            OPTIONS.withDefault("--conservative", false, "Compute the conservative part too, which takes far longer.");
    private static final Option<Double> TOLERANCE = OPTIONS.withDefault(
            "--tolerance T", DEFAULTS.tolerance(), "Error allowed, as a share of the largest coefficient.");
    private static final Option<Double> FLOOR = OPTIONS.withDefault(
            "--floor T", DEFAULTS.floor(), "Error that is always allowed, as a share of the mean rates.");
    private static final Option<Integer> THREADS = OPTIONS.threads();

    private ResonanceRequest() {}

    public static PointResult solve(Options options) {
        if (options.has(OrbitRequest.P)) {
            throw new BadInputException("--ratio fixes p, so leave out --p");
        }
        Settings settings = Settings.of(List.of(Product.RESONANCES))
                .withResonances(
                        new Settings.Resonances(options.get(TOLERANCE), options.get(FLOOR), options.get(CONSERVATIVE)));
        OrbitRequest shape = new OrbitRequest(options);
        Orbit orbit = Resonance.parse(options.get(RATIO)).orbit(shape.spin(), shape.eccentricity(), shape.cosine());
        PointResult result = PointSolver.solve(orbit, settings, ModeSink.NONE, options.get(THREADS));
        if (result.status() == Status.FAILED) {
            throw new KernelException(String.valueOf(result.message()));
        }
        if (result.message() != null) {
            options.warn(result.message());
        }
        return result;
    }
}
