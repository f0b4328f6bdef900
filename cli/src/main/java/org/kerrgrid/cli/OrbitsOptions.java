package org.kerrgrid.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.request.OrbitRequest;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.internal.input.OrbitList;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that give one orbit or a file of them, for a command to mix in. */
final class OrbitsOptions {
    @Mixin
    SharedOptions shared = new SharedOptions(OrbitRequest.OPTIONS);

    @Option(
            names = "--orbits",
            paramLabel = "FILE",
            description =
                    "A table with the columns a, p, e and x or iota_deg (or a, E, L and Q), instead of one orbit.")
    @Nullable
    Path file;

    /** All the orbits, checked before any is computed. */
    List<Orbit> orbits(Output output) {
        OrbitRequest single = new OrbitRequest(shared.given(output));
        if (file == null) {
            return List.of(single.orbit());
        }
        if (single.anyGiven()) {
            throw new BadInputException("--orbits replaces --a, --p, --e and --x; give one or the other");
        }
        return OrbitList.read(file);
    }
}
