package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.security.MessageDigest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A Parquet file as it was written.
 *
 * @param table the label of its table
 * @param path relative to the grid's directory
 * @param run the files of one run follow each other in the order of the orbits, and the runs of a table interleave
 */
public record DataFile(String table, String path, long rows, long bytes, String sha256, int run)
        implements Serializable {
    private static final int BUFFER_BYTES = 1 << 20;

    public DataFile(String table, String path, long rows, long bytes, String sha256) {
        this(table, path, rows, bytes, sha256, 0);
    }

    static DataFile from(Document json) {
        return new DataFile(
                json.text("table"),
                json.text("path"),
                json.number("rows"),
                json.number("bytes"),
                json.text("sha256"),
                json.has("run") ? (int) json.number("run") : 0);
    }

    /** The same file under another name. */
    public DataFile at(String otherPath) {
        return new DataFile(table, otherPath, rows, bytes, sha256, run);
    }

    DataFile inRun(int other) {
        return new DataFile(table, path, rows, bytes, sha256, other);
    }

    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("table", table);
        json.put("path", path);
        json.put("rows", rows);
        json.put("bytes", bytes);
        json.put("sha256", sha256);
        if (run > 0) {
            json.put("run", run);
        }
        return json;
    }

    /** What is wrong with the file, as far as its length shows. */
    public Optional<String> checkLength(Storage storage) throws IOException {
        if (!storage.exists(path)) {
            return Optional.of("is missing");
        }
        long found = storage.input(path).getLength();
        return found == bytes
                ? Optional.empty()
                : Optional.of("is " + (found < bytes ? "truncated" : "altered") + ": it has " + found
                        + " bytes in place of " + bytes);
    }

    /** What is wrong with the file, from all of its bytes. */
    public Optional<String> check(Storage storage) throws IOException {
        Optional<String> problem = checkLength(storage);
        if (problem.isPresent()) {
            return problem;
        }
        MessageDigest digest = Sha256.start();
        byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, bytes + 1)];
        try (InputStream in = storage.input(path).newStream()) {
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                digest.update(buffer, 0, read);
            }
        }
        return Sha256.finish(digest).equals(sha256)
                ? Optional.empty()
                : Optional.of("is altered: its SHA-256 is not the one in the manifest");
    }
}
