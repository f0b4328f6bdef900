package org.kerrgrid.pipeline.internal.rounds;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.BuildSummary;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.selfchosen.EstimatedAccuracy;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.surrogate.internal.fitted.FitIndex;

/**
 * The grids that a build publishes in turn for a grid that chooses its own points. Each follows from the snapshot before it and
 * from the grid file, so no other state is stored.
 */
public final class RoundSequence {
    private final Settings settings;
    private final Rounds rounds;
    private final GridDirectory directory;
    private final Consumer<String> notes;
    private @Nullable EstimatedAccuracy accuracy;
    private boolean met;
    private boolean givenUp;

    /** @throws BadInputException if the goal is out of reach, or the heap too small for it */
    public RoundSequence(GridDefinition file, GridDirectory directory, Consumer<String> notes) {
        settings = file.settings();
        rounds = new Rounds(Objects.requireNonNull(file.selfChosen()), settings);
        this.directory = directory;
        this.notes = notes;
        Rounds.requireMemory(rounds.forecast(0));
    }

    /**
     * The points that the snapshots in a directory have chosen, the newest first. A narrower range leaves
     * points out of a snapshot, and they come back if it is widened again.
     */
    public static List<SelfChosenGrid> chosenSoFar(GridDirectory directory) throws IOException {
        List<SelfChosenGrid> grids = new ArrayList<>();
        String last = "";
        for (int number : directory.numbers()) {
            ManifestFile manifest = directory.manifest(number).orElse(null);
            // Of the rounds of one grid file, the last has all the points.
            if (manifest != null
                    && !SelfChosenGrid.withoutPoints(manifest.grid()).equals(last)) {
                last = SelfChosenGrid.withoutPoints(manifest.grid());
                Optional.ofNullable(GridDefinition.parse(manifest.grid()).selfChosen())
                        .ifPresent(grids::add);
            }
        }
        return grids;
    }

    /** How many points the round after a snapshot would add; empty if its fit is not of the present form. */
    public static OptionalInt shortfall(GridDirectory directory, ManifestFile snapshot) {
        return next(directory, snapshot).stream().mapToInt(NextRound::size).findFirst();
    }

    private static Optional<NextRound> next(GridDirectory directory, ManifestFile snapshot) {
        GridDefinition grid = GridDefinition.parse(snapshot.grid());
        SnapshotFiles files = snapshot.filesIn(directory.storage());
        return FitIndex.of(files)
                .map(index -> NextRound.after(
                        Objects.requireNonNull(grid.selfChosen()), grid.settings(), new Fit(files, index)));
    }

    public GridDefinition first() throws IOException {
        return GridDefinition.selfChosen(settings, rounds.first(chosenSoFar(directory)));
    }

    /** Takes note of the snapshot that a round has ended with, and tells whether another round must follow. */
    public boolean goesOnAfter(ManifestFile snapshot) {
        EstimatedAccuracy reached =
                Objects.requireNonNull(snapshot.attachments().accuracy());
        accuracy = reached;
        met = shortfall(directory, snapshot).orElseThrow() == 0;
        notes.accept(
                "snapshot %d has %d points: %s".formatted(snapshot.snapshot(), snapshot.points(), reached.describe()));
        if (!met && rounds.isHopeless(snapshot.points())) {
            giveUp("with many times the points that it should take");
        }
        return !met && !givenUp;
    }

    private void giveUp(String how) {
        givenUp = true;
        notes.accept("the goal is not met " + how
                + ", so no more are added; `report` shows the points that are not ok. Ask for less"
                + " accuracy, or narrow the ranges");
    }

    /** The grid of the round after a snapshot; null if no point can be found for it. */
    public @Nullable GridDefinition after(ManifestFile snapshot, Cluster cluster) throws IOException {
        NextRound round = next(directory, snapshot).orElseThrow();
        Rounds.requireMemory(snapshot.points() + round.size());
        SelfChosenGrid grid = round.choose((context, choices) -> cluster.run(context, choices, "default"));
        if (grid.points().size() == snapshot.points()) {
            giveUp("and no place is left for further points");
            return null;
        }
        return GridDefinition.selfChosen(settings, grid);
    }

    /** How near the newest snapshot is to the goal. */
    public BuildSummary.Reached reached() {
        return new BuildSummary.Reached(accuracy, met, givenUp);
    }
}
