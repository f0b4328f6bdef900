package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.selfchosen.AmplitudeSketch;
import org.kerrgrid.schemas.internal.selfchosen.GridFit;
import org.kerrgrid.schemas.internal.selfchosen.ModeKey;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.internal.selfchosen.TrialInspirals;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** Gives a snapshot of a grid that chooses its own points its fit, between the placing of its tables and its manifest. */
public final class SnapshotFitting {
    private SnapshotFitting() {}

    /** Whether the grid with this stored text chooses its own points. */
    public static boolean isNeededBy(String grid) {
        return grid.contains(SelfChosenGrid.POINTS_HEADING);
    }

    /** The sketches of the amplitudes in one part, if it has that table. */
    public static List<AmplitudeSketch> sketches(Storage storage, Part part) {
        if (!part.has(Table.AMPLITUDES)) {
            return List.of();
        }
        try (RowCursor rows = new RowCursor(
                storage, List.of(part.file(Table.AMPLITUDES)), Table.AMPLITUDES.columns(ModeKey.COLUMNS))) {
            return AmplitudeSketch.of(rows);
        }
    }

    /** Writes the fit, and returns the manifest that names it. */
    public static ManifestFile attach(GridDirectory directory, ManifestFile manifest, List<AmplitudeSketch> sketches)
            throws IOException {
        SelfChosenGrid grid =
                Objects.requireNonNull(GridDefinition.parse(manifest.grid()).selfChosen());
        List<Row> points = new ArrayList<>();
        try (RowCursor rows =
                new RowCursor(directory.storage(), manifest.files(Table.POINTS), Table.POINTS.columns())) {
            rows.forEachRemaining(points::add);
        }
        GridFit fit = GridFit.of(grid.domain(), points, sketches, earlierFit(directory, grid));
        if (!fit.has(Product.FLUXES)) {
            throw new IOException("all " + points.size() + " points failed, the first with: "
                    + points.get(0).get("message"));
        }
        byte[] bytes = fit.bytes();
        DataFile file = Attachments.describe(manifest.snapshot(), Attachments.FIT, bytes);
        directory.storage().write(file.path(), bytes);
        return manifest.with(
                manifest.parts(),
                new Attachments(List.of(file), new TrialInspirals(grid.domain(), grid.goal()).judge(fit)));
    }

    private static @Nullable GridFit earlierFit(GridDirectory directory, SelfChosenGrid grid) throws IOException {
        ManifestFile latest = directory.latest().orElse(null);
        if (latest == null || !latest.attachments().intact(directory.storage())) {
            return null;
        }
        SelfChosenGrid earlier = GridDefinition.parse(latest.grid()).selfChosen();
        return earlier == null || !earlier.domain().equals(grid.domain()) ? null : fitOf(directory.storage(), latest);
    }

    /** The fit of a snapshot that has one. */
    public static GridFit fitOf(Storage storage, ManifestFile manifest) throws IOException {
        return GridFit.read(
                manifest.attachments().read(storage, Attachments.FIT).orElseThrow());
    }
}
