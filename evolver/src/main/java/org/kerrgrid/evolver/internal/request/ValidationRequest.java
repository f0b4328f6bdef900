package org.kerrgrid.evolver.internal.request;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Amplitudes;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.SolveListener;
import org.kerrgrid.evolver.SolvedOrbits;
import org.kerrgrid.evolver.Validation;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.store.internal.ValidationFile;
import org.kerrgrid.schemas.store.internal.ValidationFile.Trial;

/** Inspirals that are drawn in a grid or listed in a table, each to be compared with the direct one. */
public final class ValidationRequest {
    public static final OptionList OPTIONS = new OptionList();
    private static final Option<Integer> COUNT = OPTIONS.withDefault("--inspirals N", 10, "How many to draw.");
    private static final Option<Long> SEED =
            OPTIONS.withDefault("--seed S", 1L, "The same seed draws the same starts.");
    private static final Option<Double> MASS = OPTIONS.number("--mass M", "Of the black hole, in solar masses.");
    private static final Option<Double> MU = OPTIONS.number("--mu MU", "Of the small body, likewise.");
    private static final Option<Double> YEARS = OPTIONS.withDefault("--years T", 4.0, "The longest duration.");
    private static final Option<Path> SOURCES = OPTIONS.optional(
            Path.class,
            "--sources FILE",
            "Instead of draws: a table of mass, mu, a, final_e, final_x and years, or of m1, m2, a, p0, e0, x0 and years.");
    public static final Option<Boolean> COST_ONLY =
            OPTIONS.withDefault("--cost-only", false, "Say what it would cost, and stop.");
    private static final Option<Path> CACHE = OPTIONS.optional(
            Path.class,
            "--solved-orbits DIRECTORY",
            "Keep the direct solves there, and use those that it already holds.");
    private static final Option<Integer> THREADS = OPTIONS.threads();

    private static final int MAX_INSPIRALS = 10_000;

    private final Options options;
    private final GridSource source;
    private final int threads;
    private final @Nullable Path cache;
    private final boolean waves;
    private final List<Validation> drawn;

    /** Why the grid does not hold the other rows of a table. */
    private final List<String> outside = new ArrayList<>();

    public ValidationRequest(Options options, GridSource source) {
        this.options = options;
        this.source = source;
        int count = upTo(MAX_INSPIRALS, COUNT);
        threads = upTo(PointSolver.MAX_THREADS, THREADS);
        cache = options.find(CACHE);
        if (cache != null && Files.exists(cache) && !Files.isDirectory(cache)) {
            throw new BadInputException("--solved-orbits " + cache
                    + " is a file; give a directory, which will hold one file for each inspiral");
        }

        waves = source.snapshot.files().outline().settings().has(Product.AMPLITUDES);
        drawn = options.has(SOURCES) ? listed() : draw(count);
    }

    private List<Validation> draw(int count) {
        String remedy = "give --mass and --mu, or a table as --sources";
        Binary binary = new Binary(options.require(MASS, remedy), options.require(MU, remedy));
        Random random = new Random(options.get(SEED));
        return Stream.generate(() -> Validation.draw(source.grid(), binary, options.get(YEARS), random))
                .limit(count)
                .toList();
    }

    private List<Validation> listed() {
        if (options.has(COUNT, SEED, MASS, MU, YEARS)) {
            throw new BadInputException(
                    "--sources gives the inspirals, so leave out --inspirals, --seed, --mass, --mu and --years");
        }
        SourceTable table = new SourceTable(options.get(SOURCES));
        if (table.size() > MAX_INSPIRALS) {
            throw new BadInputException(
                    options.get(SOURCES) + " has " + table.size() + " sources; the limit is " + MAX_INSPIRALS);
        }
        List<Validation> inside = new ArrayList<>();
        for (int row = 0; row < table.size(); row++) {
            try {
                inside.add(table.on(source.grid(), row));
            } catch (BadInputException refusal) {
                outside.add(String.valueOf(refusal.getMessage()));
            }
        }
        if (inside.isEmpty()) {
            throw new BadInputException("the grid holds none of the sources"
                    + outside.stream()
                            .findFirst()
                            .map(first -> "; the first, at " + first)
                            .orElse(""));
        }
        return inside;
    }

    private int upTo(int most, Option<Integer> option) {
        int value = options.get(option);
        if (value < 1 || value > most) {
            throw new BadInputException(option.flag() + " " + value + " is out of range; give 1 to " + most);
        }
        return value;
    }

    /** A forecast of the solves, in seconds on one core. It is also told in a sentence. */
    public double cost(Consumer<String> progress) {
        double cost = drawn.stream()
                .filter(each -> kept(each) == null)
                .mapToDouble(each -> each.cost(waves))
                .sum();
        outside.forEach(why -> progress.accept("left out: " + why));
        double wait = cost / threads;
        progress.accept("%s will take about %.0f core-seconds, or %s on %s"
                .formatted(
                        drawn.size() == 1 ? "one direct inspiral" : drawn.size() + " direct inspirals",
                        cost,
                        wait < 120 ? "%.0f s".formatted(wait) : "%.0f minutes".formatted(wait / 60),
                        threads == 1 ? "one thread" : threads + " threads"));
        return cost;
    }

    /** Hands over the figures of each inspiral as they come, stores them with the grid, and returns their summary. */
    public Map<String, @Nullable Object> run(SolveListener listener, Consumer<Map<String, @Nullable Object>> rows) {
        Amplitudes amplitudes = waves ? source.amplitudes.get() : null;
        List<Trial> trials = drawn.stream()
                .map(each -> run(each, amplitudes, listener, rows))
                .toList();
        ValidationFile validation = new ValidationFile(options.get(SEED), trials);
        try {
            validation.write(source.address, source.snapshot.manifest());
        } catch (IOException | UncheckedIOException | BadInputException readOnly) {
            options.warn("`report` will not show this validation, as " + source.address + " cannot be written to");
        }
        Map<String, @Nullable Object> summary = new LinkedHashMap<>();
        summary.put("inspirals", trials.size());
        summary.put("outside", outside.size());
        summary.putAll(validation.summary());
        summary.put(
                "within_phase_error",
                trials.stream()
                        .filter(trial -> trial.dephasing() <= trial.phaseError())
                        .count());
        return summary;
    }

    private Trial run(
            Validation validation,
            @Nullable Amplitudes amplitudes,
            SolveListener listener,
            Consumer<Map<String, @Nullable Object>> rows) {
        SolvedOrbits orbits = kept(validation);
        int solved = 0;
        if (orbits == null) {
            orbits = validation.solve(waves, threads, listener);
            solved = orbits.count();
            keep(validation, orbits);
        }
        Validation.Discrepancy found = validation.compare(orbits, amplitudes);
        Inspiral inspiral = validation.onGrid();
        Trial trial = new Trial(
                inspiral.binary().mass(),
                inspiral.binary().mu(),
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
        rows.accept(row);
        return trial;
    }

    private @Nullable SolvedOrbits kept(Validation validation) {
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
