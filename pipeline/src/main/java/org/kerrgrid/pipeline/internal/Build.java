package org.kerrgrid.pipeline.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.compute.Computation;
import org.kerrgrid.pipeline.internal.compute.Counters;
import org.kerrgrid.pipeline.internal.compute.Job;
import org.kerrgrid.pipeline.internal.compute.Tuning;
import org.kerrgrid.pipeline.internal.results.GridPoints;
import org.kerrgrid.pipeline.internal.results.Inventory;
import org.kerrgrid.pipeline.internal.results.Publication;
import org.kerrgrid.pipeline.internal.results.StorageCalls;
import org.kerrgrid.pipeline.internal.results.WorkArea;
import org.kerrgrid.pipeline.internal.rounds.RoundSequence;
import org.kerrgrid.pipeline.internal.rounds.SnapshotFitting;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.pipeline.internal.spark.ProgressBar;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.store.internal.Failures;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.Part;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.store.internal.WriterLock;
import org.kerrgrid.schemas.table.Table;

/**
 * One build. Under the lock it runs a round: take stock, compute what is lacking into the work area, take stock again,
 * and publish. A first build, a refresh, a repair and the run after a kill all go this one way.
 */
final class Build {
    /** However late the computing starts, it gets this long, so that repeated short runs reach the end. */
    private static final double MIN_COMPUTING_SECONDS = 1;

    private final long start = System.nanoTime();
    private final GridDefinition grid;
    private final Storage storage;
    private final GridDirectory directory;
    private final Cluster cluster;
    private final Tuning tuning;
    private final ProgressBar progress;
    private final double earlierTaskSeconds;
    private final Set<Part> checked = new HashSet<>();
    private final Set<Part> damaged = new HashSet<>();

    /**
     * How a round ended.
     *
     * @param reused the points that it found already stored
     * @param manifest the snapshot that holds its grid; null if time ran out
     * @param published whether that snapshot is new
     */
    private record Round(
            int points,
            int reused,
            Inventory inventory,
            @Nullable ManifestFile manifest,
            boolean published) {}

    Build(GridDefinition grid, String address, Cluster cluster, Tuning tuning, ProgressBar progress) {
        this.grid = grid;
        storage = Storage.at(address);
        directory = new GridDirectory(storage);
        this.cluster = cluster;
        this.tuning = tuning;
        earlierTaskSeconds = cluster.taskSeconds();
        this.progress = progress;
    }

    BuildSummary run(Deadline deadline) throws IOException {
        GridPoints points = new GridPoints(grid);
        RoundSequence sequence = grid.selfChosen() == null ? null : new RoundSequence(grid, directory, progress::note);
        try {
            directory.claim();
            try (WriterLock lock = WriterLock.acquire(storage, cluster.number("spark.kerrgrid.lockWaitSeconds", 0))) {
                directory.lost().forEach(number -> progress.note(directory.describeLost(number)));
                cluster.requireShared(storage, lock.file());
                Counters counters = Counters.in(cluster.context().sc());
                BuildSummary summary = sequence == null
                        ? summary(
                                runRound(points, grid.text(), deadline, counters, lock, draft -> draft), counters, null)
                        : runRounds(sequence, deadline, counters, lock);
                if (counters.scalarCalls().sum() > 0) {
                    progress.note("executors ran without the Vector API, which is slower; give them"
                            + " --add-modules=jdk.incubator.vector");
                }
                return summary;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new IOException(
                    "the build of " + storage.address("") + " stopped: " + Failures.describe(e)
                            + ". Published snapshots and finished points are kept; remove the cause and build again",
                    e);
        }
    }

    /** Runs the rounds of a grid that chooses its own points, until its goal is met or the time is up. */
    private BuildSummary runRounds(RoundSequence sequence, Deadline deadline, Counters counters, WriterLock lock)
            throws IOException {
        GridDefinition next = sequence.first();
        int computed = 0;
        boolean published = false;
        while (true) {
            Round round = runRound(
                    new GridPoints(next),
                    next.text(),
                    deadline,
                    counters,
                    lock,
                    new SnapshotFitting(cluster, directory, progress::note));
            ManifestFile manifest = round.manifest;
            computed +=
                    round.points - round.reused - round.inventory.count(null) - round.inventory.count(Status.FAILED);
            published |= round.published;
            // A build that has done nothing yet starts a round however late it is, so that repeated short runs reach
            // the end.
            boolean ends = manifest == null || !sequence.goesOnAfter(manifest) || (published && deadline.passed());
            GridDefinition following = ends ? null : sequence.after(Objects.requireNonNull(manifest), cluster);
            if (following == null) {
                Round all = new Round(
                        round.points, round.inventory.reusable() - computed, round.inventory, manifest, published);
                return summary(all, counters, sequence.reached());
            }
            next = following;
        }
    }

    /** Brings the directory to a snapshot of these points, or as far towards it as the deadline allows. */
    private Round runRound(
            GridPoints points,
            String gridText,
            Deadline deadline,
            Counters counters,
            WriterLock lock,
            Publication.Completion completion)
            throws IOException {
        Optional<ManifestFile> latest = directory.latest();
        int number = directory.nextNumber();
        deleteUnpublished();
        Inventory before = takeCheckedInventory(points);
        StorageCalls.forEach(before.broken(), attempt -> WorkArea.discard(storage, attempt));
        int reused = before.reusable();

        Deadline end = deadline.notBefore(Deadline.inSeconds(MIN_COMPUTING_SECONDS));
        Job job = new Job(storage, Table.of(points.settings()), tuning, end, counters);
        Computation computation = new Computation(cluster, job, points, lock, progress);
        computation.run(before.having(null).toArray());
        // Points that have failed come last, or they could use up every night.
        computation.run(before.having(Status.FAILED).toArray());

        Inventory after = reused == points.size() ? before : Inventory.take(directory, points, damaged);
        if (after.count(null) > 0) {
            if (!end.passed()) {
                throw new IOException("the results of " + after.count(null) + " points have vanished from work/");
            }
            progress.note("time is up with " + after.count(null) + " points to go; the next build goes on from here");
            return new Round(points.size(), reused, after, null, false);
        }
        boolean isNew = latest.isEmpty() || !isCurrent(latest.get(), gridText, after);
        ManifestFile manifest = isNew ? publish(points, gridText, after, number, lock, completion) : latest.get();
        lock.confirm();
        directory.publish(manifest);
        checked.addAll(manifest.parts());
        StorageCalls.forEach(after.spent(), attempt -> WorkArea.discard(storage, attempt));
        WorkArea.discardMultipoles(storage, points);
        WorkArea.discard(storage, WorkArea.FIT);
        return new Round(points.size(), reused, after, manifest, isNew);
    }

    /** An inventory of which executors have checked every byte. */
    private Inventory takeCheckedInventory(GridPoints points) throws IOException {
        while (true) {
            Inventory inventory = Inventory.take(directory, points, damaged);
            List<Part> parts = inventory.parts().stream().filter(checked::add).toList();
            List<Boolean> intact = cluster.run(
                    storage,
                    parts.stream()
                            .<Cluster.Task<Storage, Boolean>>map(part -> part::intact)
                            .toList(),
                    "default");
            if (!intact.contains(false)) {
                return inventory;
            }
            for (int i = 0; i < parts.size(); i++) {
                if (!intact.get(i)) {
                    damaged.add(parts.get(i));
                }
            }
        }
    }

    /** Whether a new snapshot would be the same as this one. A fit of format 2 would be replaced. */
    private boolean isCurrent(ManifestFile latest, String gridText, Inventory inventory) throws IOException {
        return latest.grid().equals(gridText)
                && Set.copyOf(latest.parts()).equals(inventory.parts())
                && latest.attachments().find(Attachments.FIT).isEmpty()
                && latest.attachments().intact(storage)
                && directory.strayFiles(latest).isEmpty()
                && directory.lost().stream().allMatch(number -> number < latest.snapshot());
    }

    private ManifestFile publish(
            GridPoints points,
            String gridText,
            Inventory inventory,
            int number,
            WriterLock lock,
            Publication.Completion completion)
            throws IOException {
        progress.note("publishing snapshot " + number);
        try {
            return new Publication(directory, cluster, points, tuning.partSeconds())
                    .publish(inventory, gridText, number, lock, completion);
        } finally {
            // Most of all on a full disk, give back the space of an attempt that failed.
            if (lock.isHeld()) {
                deleteUnpublished();
            }
        }
    }

    private void deleteUnpublished() throws IOException {
        WorkArea.discard(storage, WorkArea.MERGED);
        directory.deleteUnpublished();
    }

    private BuildSummary summary(Round round, Counters counters, BuildSummary.@Nullable Reached reached)
            throws IOException {
        Inventory after = round.inventory;
        return new BuildSummary(
                storage.address(""),
                round.points,
                // A task that was lost at the deadline has left points that no counter saw, and rounds retry failed
                // points.
                (int) Math.min(
                        round.points - round.reused - after.count(null),
                        Math.max(counters.points().sum(), after.reusable() - round.reused)),
                round.reused,
                after.count(Status.FAILED),
                after.count(Status.INACCURATE),
                round.manifest == null ? null : round.manifest.snapshot(),
                round.published,
                counters.splitPoints().sum(),
                counters.calls().isZero() ? null : counters.scalarCalls().sum() == 0,
                cluster.cores(),
                counters.kernelSeconds().sum(),
                cluster.taskSeconds() - earlierTaskSeconds,
                1e-9 * (System.nanoTime() - start) - cluster.startSeconds(),
                reached);
    }
}
