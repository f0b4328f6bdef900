package org.kerrgrid.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.KernelException;
import org.kerrgrid.evolver.internal.request.OrbitRequest;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.modes.GreenSecondDerivatives;
import org.kerrgrid.modes.Mode;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.modes.Modes;
import org.kerrgrid.schemas.table.Rows;
import org.kerrgrid.schemas.table.internal.Mappings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "mode",
        description = "Print the amplitudes, fluxes and Green's function of one mode.",
        footer = "  kerrgrid mode --a 0.9 --p 6 --e 0.3 --x 0.5 --l 2 --m 2 --k 0 --n 1")
final class ModeCommand implements Runnable {
    @Mixin
    SharedOptions shared = new SharedOptions(OrbitRequest.OPTIONS);

    @Option(names = "--l", paramLabel = "L", required = true, description = "Spheroidal multipole, from 2.")
    int l;

    @Option(names = "--m", paramLabel = "M", required = true, description = "Azimuthal number, |m| <= l.")
    int m;

    @Option(names = "--k", paramLabel = "K", description = "Polar harmonic of the source; 0 by default if equatorial.")
    @Nullable
    Integer sourceK;

    @Option(names = "--n", paramLabel = "N", description = "Radial harmonic of the source; 0 by default if circular.")
    @Nullable
    Integer sourceN;

    @Option(names = "--field-k", paramLabel = "K", description = "Polar harmonic of the field (default: --k).")
    @Nullable
    Integer fieldK;

    @Option(names = "--field-n", paramLabel = "N", description = "Radial harmonic of the field (default: --n).")
    @Nullable
    Integer fieldN;

    @Mixin
    Output output;

    @Override
    public void run() {
        Orbit orbit = new OrbitRequest(shared.given(output)).orbit();
        int k = harmonic(
                sourceK, Math.abs(orbit.x()) == 1, "--k is missing, and an inclined orbit has many polar harmonics");
        int n = harmonic(sourceN, orbit.e() == 0, "--n is missing, and an eccentric orbit has many radial harmonics");
        ModeIndex index = new ModeIndex(l, m, k, n);
        Mode mode = Modes.solve(orbit, index, requireNonNullElse(fieldK, k), requireNonNullElse(fieldN, n));
        Map<String, @Nullable Object> result = Rows.mode(mode).asMap();
        try {
            GreenSecondDerivatives derivatives = Modes.secondDerivatives(orbit, index, mode.fieldK(), mode.fieldN());
            result.putAll(Mappings.SECOND_DERIVATIVES.row(derivatives).asMap());
        } catch (KernelException unresolved) {
            Mappings.SECOND_DERIVATIVES.columns().forEach(column -> result.put(column.name(), null));
            output.note("" + unresolved.getMessage());
        }
        output.print(result);
    }

    private static int harmonic(@Nullable Integer given, boolean onlyZero, String problem) {
        if (given == null && !onlyZero) {
            throw new BadInputException(problem + "; give one, such as 0");
        }
        return requireNonNullElse(given, 0);
    }
}
