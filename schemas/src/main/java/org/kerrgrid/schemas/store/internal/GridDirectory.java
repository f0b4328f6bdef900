package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.table.Table;

/**
 * The layout of a grid's directory, and the rule for what is published.
 *
 * <pre>
 * kerrgrid.json                                 says that this is a grid, and of which format
 * snapshots/000007/points/part-00000.parquet    a directory for each table
 * snapshots/000007/manifest.json                written last: the snapshot exists once this is whole
 * snapshots/000007/manifest.copy.json           stands in if the manifest is damaged
 * snapshots/000008/unpublished                  marks a snapshot that is being written or deleted
 * work/                                         finished points that no snapshot holds yet
 * locks/                                        the writer's lease
 * </pre>
 *
 * <p>A snapshot without a manifest is deleted only if it has the mark {@code unpublished}. Without the mark it is
 * <em>lost</em>, as after a partial copy, and its tables may be the only ones that their owner has.
 */
public record GridDirectory(Storage storage) {
    public static final String WORK = "work";
    static final String LOCKS = "locks";

    private static final String MARKER = "kerrgrid.json";
    private static final String SNAPSHOTS = "snapshots";
    private static final String MANIFEST = "/manifest.json";
    private static final String MANIFEST_COPY = "/manifest.copy.json";

    private static final String UNPUBLISHED = "unpublished";

    /** What a file system or a desktop leaves in a directory that its owner calls empty. */
    private static final Set<String> LITTER = Set.of("lost+found", ".DS_Store");

    /** An existing grid or pack; anything else is refused. */
    public static GridDirectory open(String address) throws IOException {
        GridDirectory directory =
                new GridDirectory(PackStorage.isAt(address) ? new PackStorage(address) : Storage.at(address));
        if (!directory.isGrid()) {
            throw new BadInputException(address
                    + (directory.storage.exists("") ? " is not a kerrgrid directory or pack" : " does not exist")
                    + "; give the directory that `kerrgrid build` wrote");
        }
        return directory;
    }

    public static String snapshotPath(int number) {
        return String.format(Locale.ROOT, "%s/%06d", SNAPSHOTS, number);
    }

    public static String tablePath(int snapshot, Table table) {
        return snapshotPath(snapshot) + "/" + table.label();
    }

    /** Refuses a pack, whose files Spark cannot open. */
    public void requireUnpacked() {
        if (storage instanceof PackStorage) {
            throw new BadInputException(
                    storage.address("") + " is a pack, which Spark cannot read; give the grid's directory");
        }
    }

    /** Whether this is a grid, which may not have a snapshot yet. A newer format is refused. */
    public boolean isGrid() throws IOException {
        return storage.isDirectory("")
                && (Document.read(storage, MARKER).isPresent()
                        || (storage.isDirectory(SNAPSHOTS) && latest().isPresent()));
    }

    /** Whether this is a grid, even a damaged one, and keeps an entry of this name for itself. */
    public boolean owns(String entry) throws IOException {
        return Set.of(MARKER, SNAPSHOTS, WORK, LOCKS).contains(entry) && (storage.exists(MARKER) || isGrid());
    }

    /** Refuses a directory that is neither a grid nor free to become one. */
    public void requireGridOrEmpty() throws IOException {
        if (!storage.exists("") || isGrid()) {
            return;
        }
        String remedy = "; give a new or empty directory with --out";
        if (!storage.isDirectory("")) {
            throw new BadInputException(storage.address("") + " is a file" + remedy);
        }
        for (Storage.Entry entry : storage.list("")) {
            boolean unwrittenMarker = entry.name().equals(MARKER) && entry.bytes() == 0;
            if (!unwrittenMarker && !LITTER.contains(entry.name())) {
                throw new BadInputException(storage.address("") + " is not a kerrgrid directory and holds "
                        + entry.name() + ", so it is left alone" + remedy);
            }
        }
    }

    /** Makes an empty directory a grid. */
    public void claim() throws IOException {
        requireGridOrEmpty();
        if (Document.read(storage, MARKER).isEmpty()) {
            storage.delete(MARKER);
            try {
                Document.write(storage, MARKER, Map.of());
            } catch (IOException e) {
                // Another writer may have been quicker, and the lock will decide between the two.
                if (Document.read(storage, MARKER).isEmpty()) {
                    throw e;
                }
            }
        }
    }

    /** The numbers of the snapshot directories, published or not, newest first. */
    public List<Integer> numbers() throws IOException {
        return storage.list(SNAPSHOTS).stream()
                .map(Storage.Entry::name)
                .filter(name -> name.matches("[0-9]{6,9}"))
                .map(Integer::valueOf)
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    /** The manifest of a snapshot, if it is published. */
    public Optional<ManifestFile> manifest(int number) throws IOException {
        Optional<Document> json = Document.read(storage, snapshotPath(number) + MANIFEST);
        if (json.isEmpty()) {
            json = Document.read(storage, snapshotPath(number) + MANIFEST_COPY);
        }
        return json.map(ManifestFile::from);
    }

    public Optional<ManifestFile> latest() throws IOException {
        List<Integer> tried = List.of();
        // A snapshot can be superseded and pruned between the listing and the reading.
        for (List<Integer> numbers = numbers(); !numbers.equals(tried); numbers = numbers()) {
            for (int number : numbers) {
                Optional<ManifestFile> manifest = manifest(number);
                if (manifest.isPresent()) {
                    return manifest;
                }
            }
            tried = numbers;
        }
        return Optional.empty();
    }

    /** The manifest of the snapshot with this number, or else of the newest; its absence is bad input. */
    public ManifestFile require(@Nullable Integer number) throws IOException {
        Optional<ManifestFile> manifest = number == null ? latest() : manifest(number);
        if (manifest.isPresent()) {
            return manifest.get();
        }
        for (int lost : lost()) {
            if (number == null || number == lost) {
                throw new BadInputException(describeLost(lost));
            }
        }
        throw new BadInputException(storage.address("")
                + (number == null
                        ? " has no complete snapshot yet; run `kerrgrid build` until it finishes"
                        : " has no snapshot " + number + "; `kerrgrid snapshots` lists those it has"));
    }

    /** The published snapshots, newest first. */
    public List<ManifestFile> manifests() throws IOException {
        List<ManifestFile> manifests = new ArrayList<>();
        for (int number : numbers()) {
            manifest(number).ifPresent(manifests::add);
        }
        return manifests;
    }

    public int nextNumber() throws IOException {
        return numbers().stream().findFirst().orElse(0) + 1;
    }

    /** Marks a snapshot as one that may be deleted while it has no manifest. It comes before the first file is placed. */
    public void markUnpublished(int number) throws IOException {
        if (!storage.exists(markPath(number))) {
            storage.create(markPath(number)).close();
        }
    }

    private static String markPath(int number) {
        return snapshotPath(number) + "/" + UNPUBLISHED;
    }

    /** Moves a part into a snapshot that is not yet published, where no reader looks. */
    public Part place(Part part, int snapshot, int index) throws IOException {
        List<DataFile> files = new ArrayList<>();
        for (DataFile file : part.files()) {
            String path =
                    String.format(Locale.ROOT, "%s/%s/part-%05d.parquet", snapshotPath(snapshot), file.table(), index);
            storage.move(file.path(), path);
            files.add(file.at(path));
        }
        return new Part(files);
    }

    /** Publishes a snapshot whose files are in place, or restores what is damaged of its manifest. */
    public void publish(ManifestFile manifest) throws IOException {
        for (String path : damagedDocuments(manifest.snapshot())) {
            storage.delete(path);
            Document.write(storage, path, path.equals(MARKER) ? Map.of() : manifest.toJson());
        }
        storage.delete(markPath(manifest.snapshot()));
    }

    /** The JSON files of a grid that has this one snapshot, by path. */
    static Map<String, byte[]> documents(ManifestFile manifest) throws IOException {
        String snapshot = snapshotPath(manifest.snapshot());
        byte[] bytes = Document.bytes(manifest.toJson());
        return new TreeMap<>(
                Map.of(MARKER, Document.bytes(Map.of()), snapshot + MANIFEST, bytes, snapshot + MANIFEST_COPY, bytes));
    }

    /** The paths of the snapshot's JSON files that are missing or not whole. */
    public List<String> damagedDocuments(int number) throws IOException {
        List<String> damaged = new ArrayList<>();
        for (String path : List.of(MARKER, snapshotPath(number) + MANIFEST, snapshotPath(number) + MANIFEST_COPY)) {
            if (Document.read(storage, path).isEmpty()) {
                damaged.add(path);
            }
        }
        return damaged;
    }

    /** The paths of the files among a snapshot's tables that a Parquet reader would take, but that are not its own. */
    public List<String> strayFiles(ManifestFile manifest) throws IOException {
        List<String> strays = new ArrayList<>();
        for (Table table : manifest.tables()) {
            String directory = tablePath(manifest.snapshot(), table);
            Set<String> own = Set.copyOf(
                    manifest.files(table).stream().map(DataFile::path).toList());
            storage.list(directory).stream()
                    .filter(entry ->
                            !entry.name().startsWith(".") && !entry.name().startsWith("_"))
                    .map(entry -> directory + "/" + entry.name())
                    .filter(path -> !own.contains(path))
                    .forEach(strays::add);
        }
        return strays;
    }

    /** Withdraws a snapshot before deleting it, so that an interruption leaves no published snapshot with holes. */
    void delete(int number) throws IOException {
        String snapshot = snapshotPath(number);
        markUnpublished(number);
        storage.delete(snapshot + MANIFEST_COPY);
        storage.delete(snapshot + MANIFEST);
        for (Storage.Entry entry : storage.list(snapshot)) {
            if (!entry.name().equals(UNPUBLISHED)) {
                storage.delete(snapshot + "/" + entry.name());
            }
        }
        storage.delete(snapshot);
    }

    /** The snapshots that have files, but neither a whole manifest nor the mark of a writer; newest first. */
    public List<Integer> lost() throws IOException {
        List<Integer> lost = new ArrayList<>();
        for (int number : numbers()) {
            // A writer may publish or prune the snapshot meanwhile, so the mark is looked for before and after.
            if (holdsUnmarkedFiles(number) && manifest(number).isEmpty() && holdsUnmarkedFiles(number)) {
                lost.add(number);
            }
        }
        return lost;
    }

    private boolean holdsUnmarkedFiles(int number) throws IOException {
        List<Storage.Entry> entries = storage.list(snapshotPath(number));
        return !entries.isEmpty()
                && entries.stream().noneMatch(entry -> entry.name().equals(UNPUBLISHED));
    }

    /** What a user is told about one of {@link #lost()}. */
    public String describeLost(int number) {
        return storage.address(snapshotPath(number)) + " has files, but its manifest and the copy of it are missing or"
                + " damaged. It is left as it is; copy its manifest.json back to use it, or delete it by hand";
    }

    /** Deletes what interrupted writers left among the snapshots. The caller holds the lock. */
    public void deleteUnpublished() throws IOException {
        for (int number : numbers()) {
            if (!holdsUnmarkedFiles(number)) {
                if (manifest(number).isEmpty()) {
                    delete(number);
                } else {
                    storage.delete(markPath(number));
                }
            }
        }
    }
}
