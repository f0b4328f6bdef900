package org.kerrgrid.cli;

import java.util.Map;
import java.util.concurrent.Callable;
import org.kerrgrid.evolver.internal.request.GridSource;
import org.kerrgrid.evolver.internal.request.Options;
import org.kerrgrid.evolver.internal.request.ValidationRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "validate",
        description = "Compare inspirals on a grid with direct ones, and print their dephasing and mismatch.",
        footer = "  kerrgrid validate grids/quickstart --inspirals 5 --mass 1e6 --mu 10")
final class ValidateCommand implements Callable<Integer> {
    @Mixin
    SnapshotOptions stored;

    @Mixin
    SharedOptions shared = new SharedOptions(ValidationRequest.OPTIONS);

    @Mixin
    Output output;

    @Override
    public Integer call() {
        Options options = shared.given(output);
        ValidationRequest request =
                new ValidationRequest(options, new GridSource(stored.directory, stored.open(), true));
        double cost = request.cost(output::note);
        if (options.get(ValidationRequest.COST_ONLY)) {
            output.print(Map.of("core_seconds", cost));
        } else {
            output.noteIfNotVectorised();
            output.print(request.run(new SolveBar(output), output::print));
        }
        return Exit.DONE;
    }
}
