package org.kerrgrid.pipeline.internal.rounds;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.kerrgrid.pipeline.internal.results.StorageCalls;
import org.kerrgrid.pipeline.internal.results.WorkArea;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.store.internal.DataFile;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.surrogate.internal.fitted.FitFile;

/**
 * The files of the fit of a snapshot that is being published. A file is named after all that it is made from, so one that an
 * earlier snapshot or a stopped build has left is taken over, and only the others are made.
 */
final class FitStore {
    private final Cluster cluster;
    private final GridDirectory directory;
    private final int snapshot;
    private final SnapshotFiles tables;

    /** By name, the paths of the files that may be whole. */
    private final Map<String, List<String>> earlier = new HashMap<>();

    private final Map<String, DataFile> placed = new LinkedHashMap<>();
    private int made;

    /** A file, and how to make it from the tables and the files that are there already. */
    record Recipe(String name, Cluster.Task<SnapshotFiles, byte[]> maker) implements Serializable {}

    private record Obtained(DataFile file, boolean made) implements Serializable {}

    private record Obtain(Recipe recipe, List<String> candidates) implements Cluster.Task<SnapshotFiles, Obtained> {
        @Override
        public Obtained run(SnapshotFiles files) throws IOException {
            for (String path : candidates) {
                byte[] bytes = files.storage().exists(path) ? files.storage().read(path) : new byte[0];
                if (FitFile.isWhole(bytes)) {
                    return new Obtained(Attachments.describe(recipe.name, path, bytes), false);
                }
            }
            byte[] bytes = recipe.maker.run(files);
            // Two attempts at one task must not write to one file.
            String path = WorkArea.FIT + "/" + recipe.name + "." + UUID.randomUUID();
            files.storage().write(path, bytes);
            return new Obtained(Attachments.describe(recipe.name, path, bytes), true);
        }
    }

    FitStore(Cluster cluster, GridDirectory directory, ManifestFile draft) throws IOException {
        this.cluster = cluster;
        this.directory = directory;
        snapshot = draft.snapshot();
        tables = draft.filesIn(directory.storage());
        directory
                .latest()
                .ifPresent(latest -> latest.attachments().files().forEach(file -> offer(file.table(), file.path())));
        for (Storage.Entry entry : directory.storage().list(WorkArea.FIT)) {
            offer(entry.name().split("\\.", -1)[0], WorkArea.FIT + "/" + entry.name());
        }
    }

    private void offer(String name, String path) {
        earlier.computeIfAbsent(name, any -> new ArrayList<>()).add(path);
    }

    /** The tables, and the files that have been placed so far. */
    SnapshotFiles files() {
        return tables.with(List.copyOf(placed.values()));
    }

    /** The number of files that had to be made. */
    int made() {
        return made;
    }

    /** Puts some files into the snapshot. */
    void place(List<Recipe> recipes) throws IOException {
        Set<String> names = new HashSet<>(placed.keySet());
        List<Obtain> tasks = recipes.stream()
                .filter(recipe -> names.add(recipe.name))
                .map(recipe -> new Obtain(recipe, earlier.getOrDefault(recipe.name, List.of())))
                .toList();
        List<Obtained> results = cluster.run(files(), tasks, "default");
        StorageCalls.forEach(
                results,
                each -> directory.storage().link(each.file.path(), Attachments.path(snapshot, each.file.table())));
        for (Obtained each : results) {
            placed.put(each.file.table(), each.file.at(Attachments.path(snapshot, each.file.table())));
            made += each.made ? 1 : 0;
        }
    }

    void place(String name, byte[] bytes) throws IOException {
        DataFile file = Attachments.describe(snapshot, name, bytes);
        directory.storage().write(file.path(), bytes);
        placed.put(name, file);
    }
}
