package org.kerrgrid.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Evolver;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that choose between a grid and direct solves, for a command to mix in. */
final class SourceOptions {
    @Parameters(index = "0", arity = "0..1", paramLabel = "DIR", description = "The directory that `build` wrote.")
    @Nullable
    String directory;

    @Option(names = "--snapshot", paramLabel = "N", description = "An earlier snapshot (default: the newest).")
    @Nullable
    Integer snapshot;

    @Option(names = "--direct", description = "Instead of DIR: solve the orbits along this inspiral.")
    boolean direct;

    @Option(
            names = "--phase-tolerance",
            paramLabel = "RAD",
            description = "With --direct or --resonances, the error allowed in the phases (default: "
                    + Evolver.DEFAULT_PHASE_TOLERANCE + ").")
    @Nullable
    Double tolerance;

    @Option(
            names = "--solved-orbits",
            paramLabel = "FILE",
            description = "With --direct: use the orbits in this file or, if there is none yet, save them there.")
    @Nullable
    Path solvedOrbits;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "With --direct or --resonances, the threads (default: one for each core).")
    @Nullable
    Integer threads;

    @Mixin
    ResonanceOptions resonances;

    /** Opens the source, for a command that does or does not need amplitudes. */
    InspiralSource open(boolean amplitudes, Output output) {
        if (direct) {
            if (directory != null || snapshot != null) {
                throw new BadInputException(
                        "--direct takes the place of a grid; leave out DIR and --snapshot, or --direct");
            }
            return new DirectSource(
                    Objects.requireNonNullElse(tolerance, Evolver.DEFAULT_PHASE_TOLERANCE),
                    threads,
                    solvedOrbits,
                    amplitudes,
                    resonances,
                    output);
        }
        if (directory == null) {
            throw new BadInputException("DIR is missing; give the directory of a grid, or --direct to do without one");
        }
        if (solvedOrbits != null || (!resonances.given() && (tolerance != null || threads != null))) {
            throw new BadInputException(
                    "--solved-orbits, and without --resonances also --phase-tolerance and --threads, do nothing on a grid;"
                            + " leave them out, or give --direct instead of DIR");
        }
        SnapshotOptions grid = new SnapshotOptions();
        grid.directory = directory;
        grid.number = snapshot;
        return new GridSource(
                grid,
                Objects.requireNonNullElse(tolerance, Evolver.DEFAULT_PHASE_TOLERANCE),
                threads,
                resonances,
                output);
    }
}
