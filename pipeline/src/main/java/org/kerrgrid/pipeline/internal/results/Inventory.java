package org.kerrgrid.pipeline.internal.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.store.internal.DataFile;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.Part;
import org.kerrgrid.schemas.store.internal.RowCursor;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.schemas.table.internal.Recipe;

/**
 * For each point of a grid, the one stored result that will stand for it, if any is good enough. It is looked for in
 * the newest snapshot, then in the work area, then in older snapshots. Only the table {@code points} is read.
 */
public final class Inventory {
    private static final List<Column> COLUMNS =
            Table.POINTS.columns(List.of("a", "p", "e", "x", "status", "kernel_version", "settings"));

    /** Where a point is stored, and how it came out. Points that agree in all of it share one instance. */
    public record StoredPoint(Part part, Status status, Recipe recipe) {}

    private final Storage storage;
    private final GridPoints points;
    private final Set<Part> damaged;
    private final Map<Settings, Recipe> recipes = new ConcurrentHashMap<>();
    private final Map<List<Recipe>, Boolean> coverage = new ConcurrentHashMap<>();
    private final List<Table> tables;
    private final @Nullable StoredPoint[] sources;
    private final List<String> spent = Collections.synchronizedList(new ArrayList<>());
    private final List<String> broken = Collections.synchronizedList(new ArrayList<>());

    private Inventory(Storage storage, GridPoints points, Set<Part> damaged) {
        this.storage = storage;
        this.points = points;
        this.damaged = damaged;
        tables = Table.of(points.settings());
        sources = new StoredPoint[points.size()];
    }

    /** Takes stock. Of the mode tables only the lengths are checked, so the caller names parts known to be damaged. */
    public static Inventory take(GridDirectory directory, GridPoints points, Set<Part> damaged) throws IOException {
        Storage storage = directory.storage();
        Inventory inventory = new Inventory(storage, points, damaged);
        Optional<ManifestFile> latest = directory.latest();
        if (latest.isPresent()) {
            StorageCalls.forEach(latest.get().parts(), inventory::scanPublished);
        }
        StorageCalls.forEach(WorkArea.attempts(storage, WorkArea.POINTS), inventory::scanAttempt);
        for (int number : directory.numbers()) {
            if (latest.isPresent() && number < latest.get().snapshot() && inventory.reusable() < points.size()) {
                List<Part> parts =
                        directory.manifest(number).map(ManifestFile::parts).orElse(List.of());
                StorageCalls.forEach(parts, inventory::scanPublished);
            }
        }
        return inventory;
    }

    private void scanPublished(Part part) throws IOException {
        if (seemsWhole(part)) {
            scan(part);
        }
    }

    private void scanAttempt(String attempt) throws IOException {
        Optional<Part> part = WorkArea.receipt(storage, attempt).map(Part::from);
        if (part.isEmpty() || !seemsWhole(part.get())) {
            broken.add(attempt);
        } else if (scan(part.get())) {
            spent.add(attempt);
        }
    }

    private boolean seemsWhole(Part part) throws IOException {
        for (DataFile file : part.files()) {
            if (file.checkLength(storage).isPresent()) {
                return false;
            }
        }
        return !damaged.contains(part) && part.file(Table.POINTS).check(storage).isEmpty();
    }

    /** Offers the points of a part, and tells whether the next snapshot will hold all that it is worth. */
    private boolean scan(Part part) {
        Map<Recipe, Boolean> complete = new HashMap<>();
        boolean superseded = part.files().stream()
                .allMatch(file -> tables.stream().map(Table::label).anyMatch(file.table()::equals));
        Map<List<?>, StoredPoint> shared = new HashMap<>();
        try (RowCursor rows = new RowCursor(storage, List.of(part.file(Table.POINTS)), COLUMNS)) {
            while (rows.hasNext()) {
                Row row = rows.next();
                StoredPoint source = shared.computeIfAbsent(
                        List.of(row.getString("status"), row.getInt("kernel_version"), row.getString("settings")),
                        key -> sourceOf(part, row));
                boolean hasTables = complete.computeIfAbsent(source.recipe, recipe -> holdsAllRows(part, recipe));
                int index = points.indexOf(OrbitKey.of(row));
                StoredPoint chosen =
                        index < 0 ? null : choose(index, hasTables && suffices(source, index) ? source : null);
                superseded &= source.status == Status.FAILED
                        || source.recipe.kernelVersion() < Kernel.VERSION
                        || (chosen != null && covers(chosen.recipe, source.recipe));
            }
        }
        return superseded;
    }

    /** A part lacks the table of a product that its grid had dropped, although the recipes of its points name it. */
    private boolean holdsAllRows(Part part, Recipe recipe) {
        return recipe.tables().stream().filter(tables::contains).allMatch(part::has);
    }

    private static StoredPoint sourceOf(Part part, Row row) {
        return new StoredPoint(
                part,
                Status.valueOf(row.getString("status").toUpperCase(Locale.ROOT)),
                new Recipe(row.getInt("kernel_version"), row.getString("settings")));
    }

    /** A result that missed its tolerance, or failed, says nothing about other tolerances. */
    private boolean suffices(StoredPoint stored, int index) {
        Recipe wanted = recipes.computeIfAbsent(points.settings(index), Recipe::of);
        return covers(stored.recipe, wanted) && (stored.status == Status.OK || covers(wanted, stored.recipe));
    }

    /** A million points have only a few recipes, so each pair of them is compared once. */
    private boolean covers(Recipe held, Recipe wanted) {
        return coverage.computeIfAbsent(List.of(held, wanted), pair -> held.covers(wanted));
    }

    private synchronized @Nullable StoredPoint choose(int index, @Nullable StoredPoint offer) {
        StoredPoint held = sources[index];
        if (offer != null && (held == null || (held.status == Status.FAILED && offer.status != Status.FAILED))) {
            sources[index] = offer;
        }
        return sources[index];
    }

    public StoredPoint source(int index) {
        return Objects.requireNonNull(sources[index]);
    }

    /** The points that have this status, or for null those that have no usable row. */
    public IntStream having(@Nullable Status status) {
        return points.all().filter(i -> {
            StoredPoint source = sources[i];
            return (source == null ? null : source.status) == status;
        });
    }

    public int count(@Nullable Status status) {
        return (int) having(status).count();
    }

    /** The number of points that need no computing. */
    public int reusable() {
        return count(Status.OK) + count(Status.INACCURATE);
    }

    /** The parts that stand for some point. */
    public Set<Part> parts() {
        Set<StoredPoint> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
        Arrays.stream(sources).filter(Objects::nonNull).forEach(distinct::add);
        return new HashSet<>(distinct.stream().map(StoredPoint::part).toList());
    }

    /** The attempts in the work area that are unfinished or damaged. */
    public List<String> broken() {
        return broken;
    }

    /** The attempts in the work area that are of no use once this inventory is published. */
    public List<String> spent() {
        return spent;
    }
}
