package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.table.Table;

/** Finds what is wrong with a snapshot. */
public final class Verification {
    /**
     * One finding.
     *
     * @param file the full address
     * @param repairable whether {@code build} mends it; a violated identity would come out the same again
     */
    public record Problem(String file, String text, boolean repairable) implements Serializable {}

    private final Storage storage;
    private final List<Problem> problems = new ArrayList<>();

    private Verification(Storage storage) {
        this.storage = storage;
    }

    /** Reads every byte, in this thread. */
    public static List<Problem> of(GridDirectory directory, ManifestFile manifest) throws IOException {
        List<PartCheck.Findings> parts = new ArrayList<>();
        for (Part part : manifest.parts()) {
            parts.add(PartCheck.of(directory.storage(), part));
        }
        return of(directory, manifest, parts);
    }

    /** Completes the checks of the snapshot's parts, which may have run elsewhere and are given in their order. */
    public static List<Problem> of(GridDirectory directory, ManifestFile manifest, List<PartCheck.Findings> parts)
            throws IOException {
        Verification run = ofLayout(directory, manifest);
        for (DataFile file : manifest.attachments().files()) {
            file.check(run.storage).ifPresent(text -> run.report(file.path(), text, true));
        }
        parts.forEach(part -> run.problems.addAll(part.problems()));
        if (parts.stream().allMatch(part -> part.orbits() != null)) {
            Map<Integer, List<OrbitKey>> runs = new HashMap<>();
            for (int i = 0; i < parts.size(); i++) {
                runs.computeIfAbsent(manifest.parts().get(i).run(), any -> new ArrayList<>())
                        .addAll(Objects.requireNonNull(parts.get(i).orbits()));
            }
            run.checkCoverage(manifest, runs.values());
        }
        return run.problems;
    }

    /** What the manifests and the names and lengths of the files show, without reading a table. */
    public static List<Problem> quick(GridDirectory directory, ManifestFile manifest) throws IOException {
        Verification run = ofLayout(directory, manifest);
        List<DataFile> files = new ArrayList<>(manifest.attachments().files());
        manifest.parts().forEach(part -> files.addAll(part.files()));
        for (DataFile file : files) {
            file.checkLength(run.storage).ifPresent(text -> run.report(file.path(), text, true));
        }
        return run.problems;
    }

    private static Verification ofLayout(GridDirectory directory, ManifestFile manifest) throws IOException {
        Verification run = new Verification(directory.storage());
        for (String path : directory.damagedDocuments(manifest.snapshot())) {
            run.report(path, run.storage.exists(path) ? "is truncated or altered" : "is missing", true);
        }
        for (int number : directory.lost()) {
            if (number > manifest.snapshot()) {
                run.report(GridDirectory.snapshotPath(number), "has lost its manifest and the copy of it", true);
            }
        }
        for (String path : directory.strayFiles(manifest)) {
            run.report(path, "is not in the manifest, and a Parquet reader would take it for part of the table", true);
        }
        return run;
    }

    private void checkCoverage(ManifestFile manifest, Collection<List<OrbitKey>> runs) {
        List<OrbitKey> orbits = runs.stream().flatMap(List::stream).sorted().toList();
        String path = GridDirectory.tablePath(manifest.snapshot(), Table.POINTS);
        int defined = GridDefinition.parse(manifest.grid()).size();
        if (orbits.size() != defined || orbits.size() != manifest.points()) {
            report(path, "has " + orbits.size() + " orbits, and the grid has " + defined, false);
        }
        Stream.concat(runs.stream(), Stream.of(orbits))
                .flatMap(list -> IntStream.range(1, list.size())
                        .filter(i -> list.get(i - 1).compareTo(list.get(i)) >= 0)
                        .mapToObj(list::get))
                .findFirst()
                .ifPresent(orbit -> report(path, "repeats, or has out of order, " + orbit, false));
    }

    private void report(String path, String text, boolean repairable) {
        problems.add(new Problem(storage.address(path), text, repairable));
    }
}
