package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.ChosenPoint;
import org.kerrgrid.schemas.internal.selfchosen.EstimatedAccuracy;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;

/**
 * Deletes old snapshots.
 *
 * @param deleted their numbers, oldest first
 * @param notes why some other old snapshots were left
 */
public record Pruning(List<Integer> deleted, List<String> notes) {
    /**
     * Takes the lock and deletes all but the newest snapshots, and the newest that met its goal.
     *
     * @param keepUsable whether also to spare the newest snapshot that can drive any inspiral in its domain, and each that has chosen
     *     points which no newer one has
     */
    public static Pruning of(GridDirectory directory, int keep, boolean keepUsable) throws IOException {
        if (keep < 1) {
            throw new BadInputException("--keep " + keep + " would delete every snapshot; give at least 1");
        }
        try (WriterLock lock = WriterLock.acquire(directory.storage())) {
            List<ManifestFile> manifests = directory.manifests();
            Map<Integer, String> spared = spared(manifests, keep, keepUsable);
            List<Integer> deleted = new ArrayList<>();
            List<String> notes = new ArrayList<>(
                    directory.lost().stream().map(directory::describeLost).toList());
            directory.deleteUnpublished();
            for (int i = manifests.size() - 1; i >= keep; i--) {
                int number = manifests.get(i).snapshot();
                if (spared.containsKey(number)) {
                    notes.add("snapshot " + number + " is kept, because " + spared.get(number));
                } else {
                    lock.confirm();
                    directory.delete(number);
                    deleted.add(number);
                }
            }
            return new Pruning(deleted, notes);
        }
    }

    /** Why some of the snapshots, which come newest first, must stay however old they are. */
    private static Map<Integer, String> spared(List<ManifestFile> manifests, int keep, boolean keepUsable) {
        Map<Integer, String> reasons = new HashMap<>();
        Set<Orbit> kept = new HashSet<>();
        boolean needsUsable = keepUsable;
        boolean needsFinished = true;
        for (int i = 0; i < manifests.size(); i++) {
            ManifestFile manifest = manifests.get(i);
            GridDefinition grid = GridDefinition.parse(manifest.grid());
            SelfChosenGrid chosen = grid.selfChosen();
            EstimatedAccuracy accuracy = manifest.attachments().accuracy();
            List<Orbit> own = chosen == null
                    ? List.of()
                    : chosen.points().stream()
                            .map(ChosenPoint::orbit)
                            .filter(orbit -> !kept.contains(orbit))
                            .toList();
            if (keepUsable && !own.isEmpty()) {
                reasons.put(
                        manifest.snapshot(),
                        "no newer one has %d of its points; prune without --keep-usable gives them up"
                                .formatted(own.size()));
            }
            if (needsUsable && drivesInspirals(manifest, grid)) {
                needsUsable = false;
                reasons.put(manifest.snapshot(), "it is the last that the evolver can use throughout");
            }
            if (needsFinished && chosen != null && accuracy != null && accuracy.meets(chosen.goal())) {
                needsFinished = false;
                reasons.put(manifest.snapshot(), "it is the last that met its goal");
            }
            if (i < keep || reasons.containsKey(manifest.snapshot())) {
                kept.addAll(own);
            }
        }
        return reasons;
    }

    /** An inspiral needs the fluxes at every point, and a range of p along which to interpolate them, or else a fit. */
    private static boolean drivesInspirals(ManifestFile manifest, GridDefinition grid) {
        Lattice lattice = grid.lattice();
        return grid.selfChosen() != null
                || (manifest.count(Status.FAILED) == 0
                        && grid.settings().has(Product.FLUXES)
                        && lattice != null
                        && lattice.p().nodes() > 1);
    }
}
