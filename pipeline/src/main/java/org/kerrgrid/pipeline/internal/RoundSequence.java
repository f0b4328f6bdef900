package org.kerrgrid.pipeline.internal;

import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.rounds.Rounds;
import org.kerrgrid.pipeline.internal.rounds.SnapshotFitting;
import org.kerrgrid.pipeline.internal.spark.ProgressBar;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.selfchosen.EstimatedAccuracy;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;

/**
 * The grids that a build publishes in turn for a grid that chooses its own points. Each follows from the snapshot before it
 * and from the grid file, so no other state is stored.
 */
final class RoundSequence {
    private final Settings settings;
    private final Rounds rounds;
    private final GridDirectory directory;
    private final ProgressBar progress;
    private @Nullable EstimatedAccuracy accuracy;
    private boolean met;

    RoundSequence(GridDefinition file, GridDirectory directory, ProgressBar progress) {
        settings = file.settings();

        rounds = new Rounds(Objects.requireNonNull(file.selfChosen()), settings);
        this.directory = directory;
        this.progress = progress;
    }

    /** The points that the newest snapshot in a directory has chosen, if it has. */
    static @Nullable SelfChosenGrid chosenSoFar(GridDirectory directory) throws IOException {
        return directory.latest().map(RoundSequence::chosenBy).orElse(null);
    }

    private static @Nullable SelfChosenGrid chosenBy(ManifestFile snapshot) {
        return GridDefinition.parse(snapshot.grid()).selfChosen();
    }

    GridDefinition first() throws IOException {
        return GridDefinition.selfChosen(settings, rounds.first(chosenSoFar(directory)));
    }

    /** Takes note of the snapshot that a round has ended with, and tells whether another round must follow. */
    boolean goesOnAfter(ManifestFile snapshot) {
        EstimatedAccuracy reached =
                Objects.requireNonNull(snapshot.attachments().accuracy());
        SelfChosenGrid grid = Objects.requireNonNull(chosenBy(snapshot));
        accuracy = reached;
        met = rounds.isComplete(grid, reached);
        progress.note(String.format(
                Locale.ROOT,
                "snapshot %d has %d points: %s",
                snapshot.snapshot(),
                snapshot.points(),
                reached.describe()));
        if (!met && rounds.isHopeless(grid)) {
            progress.note("the goal is not met with many times the points that it should take, so no more are added;"
                    + " `report` shows the points that are not ok. Ask for less accuracy, or narrow the ranges");
            return false;
        }
        return !met;
    }

    GridDefinition after(ManifestFile snapshot) throws IOException {
        return GridDefinition.selfChosen(
                settings,
                rounds.after(
                        Objects.requireNonNull(chosenBy(snapshot)),
                        SnapshotFitting.fitOf(directory.storage(), snapshot),
                        Objects.requireNonNull(snapshot.attachments().accuracy())));
    }

    /** How near the newest snapshot is to the goal. */
    BuildSummary.Reached reached() {
        return new BuildSummary.Reached(accuracy, met);
    }
}
