package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.kerrgrid.BadInputException;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;

/**
 * Deletes old snapshots.
 *
 * @param deleted their numbers, oldest first
 * @param notes why some other old snapshots were left
 */
public record Pruning(List<Integer> deleted, List<String> notes) {
    /**
     * Takes the lock and deletes all but the newest snapshots.
     *
     * @param keepUsable whether to spare the newest snapshot that can drive any inspiral in its domain, however old
     */
    public static Pruning of(GridDirectory directory, int keep, boolean keepUsable) throws IOException {
        if (keep < 1) {
            throw new BadInputException("--keep " + keep + " would delete every snapshot; give at least 1");
        }
        try (WriterLock lock = WriterLock.acquire(directory.storage())) {
            List<ManifestFile> manifests = directory.manifests();
            Optional<ManifestFile> usable = keepUsable
                    ? manifests.stream().filter(Pruning::drivesInspirals).findFirst()
                    : Optional.empty();
            List<Integer> deleted = new ArrayList<>();
            List<String> notes = new ArrayList<>(
                    directory.lost().stream().map(directory::describeLost).toList());
            directory.deleteUnpublished();
            for (int i = manifests.size() - 1; i >= keep; i--) {
                int number = manifests.get(i).snapshot();
                if (usable.isPresent() && usable.get().snapshot() == number) {
                    notes.add("snapshot " + number
                            + " is kept, because it is the last that the evolver can use throughout");
                } else {
                    lock.confirm();
                    directory.delete(number);
                    deleted.add(number);
                }
            }
            return new Pruning(deleted, notes);
        }
    }

    /** An inspiral needs the fluxes at every point, and a range of p along which to interpolate them, or else a fit. */
    private static boolean drivesInspirals(ManifestFile manifest) {
        GridDefinition grid = GridDefinition.parse(manifest.grid());
        Lattice lattice = grid.lattice();
        return grid.selfChosen() != null
                || (manifest.count(Status.FAILED) == 0
                        && grid.settings().has(Product.FLUXES)
                        && lattice != null
                        && lattice.p().nodes() > 1);
    }
}
