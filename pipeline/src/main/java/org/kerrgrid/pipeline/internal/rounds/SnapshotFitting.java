package org.kerrgrid.pipeline.internal.rounds;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.store.internal.DataFile;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.Part;
import org.kerrgrid.schemas.store.internal.RowCursor;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.fitted.AmplitudeSketch;
import org.kerrgrid.surrogate.internal.fitted.GridFit;
import org.kerrgrid.surrogate.internal.quantity.PointValues;

/** Gives a snapshot of a grid that chooses its own points its fit, between the placing of its tables and its manifest. */
public final class SnapshotFitting {
    private SnapshotFitting() {}

    /** The sketches of the amplitudes in one part, if it has that table. */
    public static List<AmplitudeSketch> sketches(Storage storage, Part part) {
        if (!part.has(Table.AMPLITUDES)) {
            return List.of();
        }
        try (RowCursor rows = new RowCursor(
                storage, List.of(part.file(Table.AMPLITUDES)), Table.AMPLITUDES.columns(SphericalProjection.COLUMNS))) {
            return AmplitudeSketch.of(rows);
        }
    }

    /** The sketches of the amplitudes of a snapshot, which executors make of one part each. */
    public static List<AmplitudeSketch> sketches(Cluster cluster, Storage storage, ManifestFile manifest)
            throws IOException {
        List<Cluster.Task<Storage, List<AmplitudeSketch>>> tasks = manifest.parts().stream()
                .<Cluster.Task<Storage, List<AmplitudeSketch>>>map(part -> shared -> sketches(shared, part))
                .toList();
        return cluster.run(storage, tasks, "default").stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Writes the fit, and returns the manifest that names it. */
    public static ManifestFile attach(Cluster cluster, GridDirectory directory, ManifestFile manifest)
            throws IOException {
        List<AmplitudeSketch> sketches = sketches(cluster, directory.storage(), manifest);
        SelfChosenGrid grid =
                Objects.requireNonNull(GridDefinition.parse(manifest.grid()).selfChosen());
        List<PointValues> points = new ArrayList<>();
        List<@Nullable Object> messages = new ArrayList<>();
        try (RowCursor rows =
                new RowCursor(directory.storage(), manifest.files(Table.POINTS), Table.POINTS.columns())) {
            rows.forEachRemaining(row -> {
                points.add(PointValues.of(row));
                messages.add(row.get("message"));
            });
        }
        GridFit fit = GridFit.of(grid.domain(), points, sketches, earlierFit(directory, grid));
        if (!fit.has(Product.FLUXES)) {
            throw new IOException("all " + points.size() + " points failed, the first with: " + messages.get(0));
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
