package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.io.Serializable;
import java.security.MessageDigest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.internal.selfchosen.EstimatedAccuracy;

/**
 * What a snapshot of format 2 or 3 has besides its tables.
 *
 * @param files each with its name in the place of a table's
 * @param accuracy that of a grid that chose its own points
 */
public record Attachments(List<DataFile> files, @Nullable EstimatedAccuracy accuracy) implements Serializable {
    public static final Attachments NONE = new Attachments(List.of(), null);

    /** The file that lists the patches of a fit. */
    public static final String INDEX = "index";

    /** In format 2, the names of the series fitted to the points, and of the series of the amplitudes, which only a pack has. */
    public static final String FIT = "fit";

    public static final String MODES = "modes";

    private static final String KEY = "attachments";

    /** Describes the bytes of an attachment of a snapshot. */
    public static DataFile describe(int snapshot, String name, byte[] bytes) {
        return describe(name, path(snapshot, name), bytes);
    }

    public static DataFile describe(String name, String path, byte[] bytes) {
        return new DataFile(name, path, 0, bytes.length, sha256(bytes));
    }

    public static String path(int snapshot, String name) {
        return GridDirectory.snapshotPath(snapshot) + "/fit/" + name + ".bin";
    }

    private static String sha256(byte[] bytes) {
        MessageDigest digest = Sha256.start();
        digest.update(bytes);
        return Sha256.finish(digest);
    }

    static Attachments from(Document json) {
        if (!json.has(KEY)) {
            return NONE;
        }
        Double phase = json.decimal(EstimatedAccuracy.PHASE);
        return new Attachments(
                json.list(KEY).stream().map(DataFile::from).toList(),
                phase == null
                        ? null
                        : new EstimatedAccuracy(
                                phase,
                                json.decimal(EstimatedAccuracy.REDSHIFT_PHASE),
                                json.decimal(EstimatedAccuracy.MISMATCH)));
    }

    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        if (accuracy != null) {
            json.putAll(accuracy.asMap());
        }
        if (!files.isEmpty()) {
            json.put(KEY, files.stream().map(DataFile::toJson).toList());
        }
        return json;
    }

    public Optional<DataFile> find(String name) {
        return files.stream().filter(file -> file.table().equals(name)).findFirst();
    }

    /** Whether every byte of every file is as it was written. */
    public boolean intact(Storage storage) throws IOException {
        return new Part(files).intact(storage);
    }

    /**
     * The bytes of a file, if the snapshot has it.
     *
     * @throws BadInputException if it is damaged
     */
    public Optional<byte[]> read(Storage storage, String name) throws IOException {
        DataFile file = find(name).orElse(null);
        if (file == null) {
            return Optional.empty();
        }
        byte[] bytes = storage.exists(file.path()) ? storage.read(file.path()) : new byte[0];
        if (!sha256(bytes).equals(file.sha256())) {
            throw new BadInputException(storage.address(file.path()) + " is missing or altered; build the grid again,"
                    + " which computes no point for this, or for a pack copy it again");
        }
        return Optional.of(bytes);
    }
}
