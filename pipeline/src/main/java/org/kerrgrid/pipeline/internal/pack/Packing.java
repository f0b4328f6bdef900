package org.kerrgrid.pipeline.internal.pack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.store.internal.DataFile;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.PackWriter;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.domain.PlungeCeiling;
import org.kerrgrid.surrogate.internal.fitted.FitIndex;
import org.kerrgrid.surrogate.internal.modes.ModeModel;
import org.kerrgrid.surrogate.internal.modes.ModePatch;
import org.kerrgrid.surrogate.internal.modes.Sketch;
import org.kerrgrid.surrogate.internal.patches.Cell;
import org.kerrgrid.surrogate.internal.patches.Tiling;

/** Packs one snapshot. Executors pack the amplitudes, a few patches at a time, and the driver only passes them on to the file. */
public record Packing(Cluster cluster, GridDirectory directory, ManifestFile snapshot, Consumer<String> notes) {
    /** The driver holds the files of so many patches for each core, up to a limit. */
    private static final int PATCHES_PER_CORE = 8;

    private static final int MOST_PATCHES = 64;

    private record PatchTask(Cell cell, Cluster.Task<SnapshotFiles, ModePatch.Packed> task) {}

    /** Writes the pack, and returns what to print of it. */
    public Map<String, Object> writeTo(Path file) throws IOException {
        if (PackWriter.isPack(directory)) {
            throw new BadInputException(
                    directory.storage().address("") + " is a pack already; give the directory of a grid");
        }
        SnapshotFiles files = snapshot.filesIn(directory.storage());
        OrbitDomain domain = OrbitDomain.of(files.outline());
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("file", file.toString());
        result.put("snapshot", snapshot.snapshot());
        result.put("points", snapshot.points());
        FitIndex index =
                FitIndex.of(files).orElseGet(() -> new FitIndex(PlungeCeiling.cautious(domain), Map.of(), Map.of()));
        List<PatchTask> tasks = tasks(files, index);
        OutputFile.write(file, partial -> {
            try (PackWriter pack = new PackWriter(partial, snapshot)) {
                Map<Product, List<FitIndex.Entry>> patches = new HashMap<>(index.patches());
                patches.remove(Product.AMPLITUDES);
                Stream<String> series =
                        patches.values().stream().flatMap(List::stream).map(FitIndex.Entry::file);
                // A grid of format 2 keeps its series.
                for (String name : Stream.concat(
                                series, files.attachments().find(Attachments.FIT).map(DataFile::table).stream())
                        .distinct()
                        .toList()) {
                    pack.attach(name, files.attachment(name).orElseThrow());
                }
                if (!tasks.isEmpty()) {
                    patches.put(Product.AMPLITUDES, packModes(pack, files, tasks, result));
                }
                pack.attach(Attachments.INDEX, new FitIndex(index.ceiling(), patches, index.resonantExcess()).bytes());
                pack.finish(directory.storage());
            }
        });
        result.put("bytes", Files.size(file));
        return result;
    }

    /** A task for each patch of the amplitudes. A grid with nodes, or of format 2, has no patches yet, and gets them here. */
    private List<PatchTask> tasks(SnapshotFiles files, FitIndex index) throws IOException {
        if (!index.of(Product.AMPLITUDES).isEmpty() || !files.has(Table.AMPLITUDES)) {
            return index.of(Product.AMPLITUDES).stream()
                    .map(entry -> new PatchTask(
                            entry.cell(),
                            shared -> ModePatch.pack(
                                    shared.attachment(entry.file()).orElseThrow(), shared)))
                    .toList();
        }
        List<Cluster.Task<SnapshotFiles, List<Sketch>>> readers = new ArrayList<>();
        for (DataFile table : files.files(Table.AMPLITUDES)) {
            readers.add(shared -> {
                PackWriter.requireIntact(shared.storage(), table);
                return Sketch.ofTable(shared, table);
            });
        }
        List<Sketch> sketches = cluster.run(files, readers, "default").stream()
                .flatMap(List::stream)
                .toList();
        return Tiling.ofOrbits(sketches, Sketch::orbit, ModeModel.MOST_POINTS).stream()
                .map(tile -> {
                    List<Sketch> members = tile.members();
                    return new PatchTask(tile.cell(), shared -> ModePatch.pack(ModeModel.file(members), shared));
                })
                .toList();
    }

    private List<FitIndex.Entry> packModes(
            PackWriter pack, SnapshotFiles files, List<PatchTask> tasks, Map<String, Object> result)
            throws IOException {
        notes.accept("packing the amplitudes of " + (tasks.size() == 1 ? "one patch" : tasks.size() + " patches"));
        List<FitIndex.Entry> entries = new ArrayList<>();
        int batch = Math.min(MOST_PATCHES, PATCHES_PER_CORE * cluster.cores());
        int modes = 0;
        long values = 0;
        double lost = 0;
        while (entries.size() < tasks.size()) {
            List<PatchTask> some = tasks.subList(entries.size(), Math.min(tasks.size(), entries.size() + batch));
            for (ModePatch.Packed packed :
                    cluster.run(files, some.stream().map(PatchTask::task).toList(), "default")) {
                String name = "modes-" + entries.size();
                pack.attach(name, packed.file());
                entries.add(new FitIndex.Entry(tasks.get(entries.size()).cell, name));
                modes = Math.max(modes, packed.modes());
                values += packed.values();
                lost = Math.max(lost, packed.lostShare());
            }
        }
        result.put("patches", entries.size());
        result.put("modes", modes);
        result.put("values", values);
        result.put("compression_mismatch", lost / 2);
        return entries;
    }
}
