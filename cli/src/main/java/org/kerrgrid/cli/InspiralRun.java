package org.kerrgrid.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.ResonantJumps;
import org.kerrgrid.evolver.SolvedOrbits;
import org.kerrgrid.evolver.internal.request.DirectSource;
import org.kerrgrid.evolver.internal.request.GridSource;
import org.kerrgrid.evolver.internal.request.InspiralRequest;
import org.kerrgrid.evolver.internal.request.InspiralTable;
import org.kerrgrid.evolver.internal.request.Source;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.schemas.table.Row;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What evolve and waveform share: the choice of a grid or of direct solves, and the printing of an inspiral's end. */
final class InspiralRun {
    private final Output output;
    private final InspiralRequest request;
    private final SolveBar bar;
    private final @Nullable Path file;
    private Source source;

    /** What the result of the last inspiral adds. */
    private Map<String, Object> making = Map.of();

    /** The orbits that were last written to the file, which serve the inspirals after the first. */
    private @Nullable SolvedOrbits written;

    /** The options that choose between a grid and direct solves, for a command to mix in. */
    static final class SourceOptions {
        @Parameters(index = "0", arity = "0..1", paramLabel = "DIR", description = "The directory that `build` wrote.")
        @Nullable
        String directory;

        @Option(names = "--snapshot", paramLabel = "N", description = "An earlier snapshot (default: the newest).")
        @Nullable
        Integer snapshot;

        @Option(names = "--direct", description = "Instead of DIR: solve the orbits along this inspiral.")
        boolean direct;

        @Option(
                names = "--solved-orbits",
                paramLabel = "FILE",
                description = "With --direct: use the orbits in this file or, if there is none yet, save them there.")
        @Nullable
        Path solvedOrbits;
    }

    /** Opens the source, for a command that does or does not need amplitudes. */
    InspiralRun(SourceOptions chosen, InspiralRequest request, boolean amplitudes, Output output) {
        this.output = output;
        this.request = request;
        bar = new SolveBar(output);
        file = chosen.solvedOrbits;
        if (chosen.direct) {
            if (chosen.directory != null || chosen.snapshot != null) {
                throw new BadInputException(
                        "--direct takes the place of a grid; leave out DIR and --snapshot, or --direct");
            }
            SolvedOrbits saved = file != null && Files.exists(file) ? SolvedOrbits.read(file) : null;
            if (saved == null) {
                if (file != null) {
                    OutputFile.check(file);
                }
                output.noteIfNotVectorised();
            }
            // A file is to serve a later waveform as well.
            source = new DirectSource(saved, amplitudes || file != null, bar, ResonantJumps.solved());
        } else if (chosen.directory == null) {
            throw new BadInputException("DIR is missing; give the directory of a grid, or --direct to do without one");
        } else if (file != null) {
            throw new BadInputException(
                    "--solved-orbits would do nothing on a grid; leave it out, or give --direct instead of DIR");
        } else {
            source = new GridSource(chosen.directory, SnapshotOptions.open(chosen.directory, chosen.snapshot), false);
        }
    }

    Source source() {
        return source;
    }

    /** As {@link InspiralRequest#evolve}. The first inspiral fills the file of solved orbits, unless that exists. */
    Inspiral evolve(@Nullable Orbit start) {
        if (written != null && source instanceof DirectSource direct) {
            source = direct.on(written);
        }
        Inspiral inspiral = request.evolve(source, start);
        making = source.solvesOrbits() ? Map.of("orbits_solved", bar.takeCount()) : Map.of();
        if (file != null && !Files.exists(file)) {
            written = Objects.requireNonNull(inspiral.solvedOrbits());
            written.write(file);
        }
        return inspiral;
    }

    /** The attributes of a file: all that is needed to make the inspiral again, and further keys. */
    Map<String, Object> attributes(Inspiral inspiral, Map<String, ?> more) {
        Map<String, Object> attributes = request.summary(inspiral, making);
        attributes.putAll(request.attributes(source));
        if (file != null) {
            attributes.put("solved_orbits", file.toString());
        }
        attributes.putAll(more);
        return attributes;
    }

    /** Prints the final state with further keys, {@linkplain InspiralRequest#judge judges} it, and returns the exit status. */
    int print(Inspiral inspiral, InspiralTable table, Map<String, ?> more, boolean plungeCompletes, String label) {
        Map<String, @Nullable Object> result = table.row(inspiral.end()).asMap();
        result.putAll(request.summary(inspiral, making));
        result.putAll(more);
        result.put(
                "resonances", InspiralTable.crossings(inspiral).map(Row::asMap).toList());
        output.print(result);
        table.judge(output::note);
        return request.judge(inspiral, source, plungeCompletes, label) ? Exit.DONE : Exit.INCOMPLETE;
    }

    /** The same for a command's only inspiral. */
    int report(Inspiral inspiral, InspiralTable table, Map<String, ?> more, boolean plungeCompletes) {
        int status = print(inspiral, table, more, plungeCompletes, "");
        request.judgeModel();
        return status;
    }

    /** The table of states alone. */
    InspiralTable table(Inspiral inspiral) {
        return new InspiralTable(inspiral, source, false, 1);
    }
}
