package org.kerrgrid.pipeline.internal;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.Part;
import org.kerrgrid.schemas.store.internal.PartCheck;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.store.internal.Verification;
import org.kerrgrid.schemas.store.internal.Verification.Problem;

/** What {@code verify} found in a snapshot. This class loads without Spark. */
public record VerifySummary(ManifestFile manifest, List<Problem> problems) {
    /** Verifies a snapshot, which for null is the newest, in this thread. */
    public static VerifySummary inProcess(String address, @Nullable Integer snapshot) throws IOException {
        GridDirectory directory = GridDirectory.open(address);
        ManifestFile manifest = directory.require(snapshot);
        return new VerifySummary(manifest, Verification.of(directory, manifest));
    }

    /** Verifies it with a task for each part, on this master or for null on that of spark-submit. */
    public static VerifySummary onSpark(
            String address, @Nullable Integer snapshot, @Nullable String master, Consumer<String> notes)
            throws IOException {
        GridDirectory directory = GridDirectory.open(address);
        directory.requireUnpacked();
        ManifestFile manifest = directory.require(snapshot);
        try (Cluster cluster = new Cluster(master, Deadline.NEVER, notes)) {
            return on(cluster, directory, manifest);
        }
    }

    static VerifySummary on(Cluster cluster, GridDirectory directory, ManifestFile manifest) throws IOException {
        cluster.requireShared(directory.storage(), GridDirectory.snapshotPath(manifest.snapshot()));
        List<PartCheck.Findings> parts = cluster.run(
                directory.storage(),
                manifest.parts().stream().map(CheckTask::new).toList(),
                "default");
        return new VerifySummary(manifest, Verification.of(directory, manifest, parts));
    }

    private record CheckTask(Part part) implements Cluster.Task<Storage, PartCheck.Findings> {
        @Override
        public PartCheck.Findings run(Storage storage) throws IOException {
            return PartCheck.of(storage, part);
        }
    }

    /** A line for each problem and, for the newest snapshot, the remedy. */
    public void explain(boolean newest, Consumer<String> notes) {
        problems.forEach(problem -> notes.accept(problem.file() + " " + problem.text()));
        if (newest && problems.stream().anyMatch(Problem::repairable)) {
            notes.accept("`kerrgrid build` with the same grid file replaces damaged files");
        }
    }

    public List<String> badFiles() {
        return problems.stream().map(Problem::file).distinct().toList();
    }

    public Map<String, Object> asMap() {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("snapshot", manifest.snapshot());
        result.put("points", manifest.points());
        result.put("files", manifest.parts().size() * manifest.tables().size());
        result.put("problems", problems.size());
        result.put("bad_files", badFiles());
        return result;
    }
}
