package org.kerrgrid.pipeline.internal.pack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.kerrgrid.BadInputException;
import org.kerrgrid.pipeline.internal.query.Views;
import org.kerrgrid.pipeline.internal.rounds.Rounds;
import org.kerrgrid.pipeline.internal.rounds.SnapshotFitting;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.store.internal.DataFile;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.PackWriter;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.fitted.GridFit;
import org.kerrgrid.surrogate.internal.pack.AmplitudeSeries;
import org.kerrgrid.surrogate.internal.pack.ModeCompression;

/** Packs one snapshot. Spark starts only if it has amplitudes. */
public record Packing(Cluster cluster, GridDirectory directory, ManifestFile snapshot, Consumer<String> notes) {

    /** Writes the pack, and returns what to print of it. */
    public Map<String, Object> writeTo(Path file) throws IOException {
        if (PackWriter.isPack(directory)) {
            throw new BadInputException(
                    directory.storage().address("") + " is a pack already; give the directory of a grid");
        }
        GridDefinition grid = GridDefinition.parse(snapshot.grid());
        OrbitDomain domain = OrbitDomain.of(grid);
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("file", file.toString());
        result.put("snapshot", snapshot.snapshot());
        result.put("points", snapshot.points());
        Map<String, byte[]> series = new LinkedHashMap<>();
        snapshot.attachments()
                .read(directory.storage(), Attachments.FIT)
                .ifPresent(fit -> series.put(Attachments.FIT, fit));
        if (snapshot.tables().contains(Table.AMPLITUDES)
                && snapshot.files(Table.AMPLITUDES).stream().anyMatch(data -> data.rows() > 0)) {
            GridFit fit = grid.selfChosen() != null
                    ? SnapshotFitting.fitOf(directory.storage(), snapshot)
                    : fitLattice(domain);
            AmplitudeSeries amplitudes = gatherModes(fit, new ModeCompression(fit, grid));
            series.put(Attachments.FIT, fit.bytes());
            series.put(Attachments.MODES, amplitudes.bytes());
            int modes = amplitudes.modes().size();
            result.put("modes", modes);
            result.put(
                    "values",
                    IntStream.range(0, modes).mapToLong(amplitudes::values).sum());
            result.put("compression_mismatch", amplitudes.lostPower() / 2);
        }
        OutputFile.write(file, partial -> PackWriter.write(partial, directory.storage(), snapshot, series));
        result.put("bytes", Files.size(file));
        return result;
    }

    /** A grid with nodes keeps its own interpolant of the points, and gets a fit of its amplitudes alone. */
    private GridFit fitLattice(OrbitDomain domain) throws IOException {
        Rounds.requireMemory(snapshot.points());
        return GridFit.of(domain, List.of(), SnapshotFitting.sketches(cluster, directory.storage(), snapshot), null);
    }

    private AmplitudeSeries gatherModes(GridFit fit, ModeCompression compression) throws IOException {
        for (DataFile data : snapshot.files(Table.AMPLITUDES)) {
            PackWriter.requireIntact(directory.storage(), data);
        }
        notes.accept(
                "gathering each mode's amplitudes at " + compression.points().size() + " points");
        SparkSession session = cluster.sql();
        JavaSparkContext context = cluster.context();
        return cluster.call(() -> {
            Views.register(session, directory, snapshot);
            return ModeCompression.assemble(fit, ModeTransposition.run(session, context, compression));
        });
    }
}
