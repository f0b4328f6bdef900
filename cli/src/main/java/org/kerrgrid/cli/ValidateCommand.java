package org.kerrgrid.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Amplitudes;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.InterpolatedGrid;
import org.kerrgrid.evolver.SolvedOrbits;
import org.kerrgrid.evolver.Validation;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.internal.ValidationFile;
import org.kerrgrid.schemas.store.internal.ValidationFile.Trial;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "validate",
        description = "Compare inspirals on a grid with direct ones, and print their dephasing and mismatch.",
        footer = "  kerrgrid validate grids/quickstart --inspirals 5 --mass 1e6 --mu 10")
final class ValidateCommand implements Callable<Integer> {
    private static final int MAX_INSPIRALS = 10_000;

    @Mixin
    SnapshotOptions stored;

    @Option(names = "--inspirals", paramLabel = "N", description = "How many to draw (default: ${DEFAULT-VALUE}).")
    int count = 10;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "The same seed draws the same starts (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(names = "--mass", required = true, paramLabel = "M", description = "Of the black hole, in solar masses.")
    double mass;

    @Option(names = "--mu", required = true, paramLabel = "MU", description = "Of the small body, likewise.")
    double mu;

    @Option(names = "--years", paramLabel = "T", description = "The longest duration (default: ${DEFAULT-VALUE}).")
    double years = 4;

    @Option(names = "--cost-only", description = "Say what it would cost, and stop.")
    boolean costOnly;

    @Option(
            names = "--solved-orbits",
            paramLabel = "DIRECTORY",
            description = "Keep the direct solves there, and use those that it already holds.")
    @Nullable
    Path cache;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: one for each core).")
    int threads = Math.min(PointSolver.MAX_THREADS, Runtime.getRuntime().availableProcessors());

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        if (count < 1 || count > MAX_INSPIRALS) {
            throw new BadInputException("--inspirals " + count + " is out of range; give 1 to " + MAX_INSPIRALS);
        }
        if (threads < 1 || threads > PointSolver.MAX_THREADS) {
            throw new BadInputException(
                    "--threads " + threads + " is out of range; give 1 to " + PointSolver.MAX_THREADS);
        }
        if (cache != null && Files.exists(cache) && !Files.isDirectory(cache)) {
            throw new BadInputException("--solved-orbits " + cache
                    + " is a file; give a directory, which will hold one file for each inspiral");
        }
        Binary binary = new Binary(mass, mu);
        Snapshot snapshot = stored.open();
        InterpolatedGrid grid = InterpolatedGrid.read(snapshot);
        boolean waves = snapshot.definition().settings().has(Product.AMPLITUDES);
        Random random = new Random(seed);
        List<Validation> drawn = Stream.generate(() -> Validation.draw(grid, binary, years, random))
                .limit(count)
                .toList();
        double cost = drawn.stream()
                .filter(each -> kept(each, waves) == null)
                .mapToDouble(each -> each.cost(waves))
                .sum();
        output.note("%d direct inspirals will take about %.0f core-seconds, or %.1f minutes on %d threads"
                .formatted(count, cost, cost / 60 / threads, threads));
        if (costOnly) {
            output.print(Map.of("core_seconds", cost));
            return Exit.DONE;
        }
        output.noteIfNotVectorised();
        Amplitudes amplitudes = waves ? Amplitudes.read(snapshot) : null;
        ValidationFile validation = new ValidationFile(
                seed,
                mass,
                mu,
                drawn.stream().map(each -> run(each, amplitudes)).toList());
        Map<String, @Nullable Object> summary = new LinkedHashMap<>();
        summary.put("inspirals", count);
        summary.putAll(validation.summary());
        summary.put(
                "within_phase_error",
                validation.trials().stream()
                        .filter(trial -> trial.dephasing() <= trial.phaseError())
                        .count());
        output.print(summary);
        try {
            validation.write(stored.directory, snapshot.manifest());
        } catch (IOException | BadInputException readOnly) {
            output.note("`report` will not show this validation, as " + stored.directory + " cannot be written to");
        }
        return Exit.DONE;
    }

    private Trial run(Validation validation, @Nullable Amplitudes amplitudes) {
        SolvedOrbits orbits = kept(validation, amplitudes != null);
        int solved = 0;
        if (orbits == null) {
            orbits = validation.solve(amplitudes != null, threads, new SolveBar(output));
            solved = orbits.count();
            keep(validation, orbits);
        }
        Validation.Discrepancy found = validation.compare(orbits, amplitudes);
        Inspiral inspiral = validation.onGrid();
        Trial trial = new Trial(
                inspiral.atProgress(0).orbit(),
                inspiral.seconds() / Binary.YEAR_SECONDS,
                found.dephasing(),
                inspiral.phaseError(),
                found.mismatch());
        Map<String, @Nullable Object> row = trial.asMap();
        row.put("mismatch_unaligned", found.unalignedMismatch());
        row.put("amplitude_deviation", found.amplitudeDeviation());
        row.put("amplitude_error", found.amplitudeError());
        row.put("direct_phase_error", found.referenceError());
        row.put("orbits_solved", solved);
        output.print(row);
        return trial;
    }

    private @Nullable SolvedOrbits kept(Validation validation, boolean waves) {
        if (cache == null || !Files.exists(file(cache, validation))) {
            return null;
        }
        SolvedOrbits orbits = SolvedOrbits.read(file(cache, validation));
        return validation.canReuse(orbits, waves) ? orbits : null;
    }

    private void keep(Validation validation, SolvedOrbits orbits) {
        if (cache != null) {
            try {
                Files.createDirectories(cache);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            orbits.write(file(cache, validation));
        }
    }

    private static Path file(Path directory, Validation validation) {
        Orbit start = validation.onGrid().atProgress(0).orbit();
        return directory.resolve(String.format(
                Locale.ROOT, "a%.6f_p%.6f_e%.6f_x%.6f.orbits", start.a(), start.p(), start.e(), start.x()));
    }
}
