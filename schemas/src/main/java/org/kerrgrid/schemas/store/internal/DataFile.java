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
 */
public record DataFile(String table, String path, long rows, long bytes, String sha256) implements Serializable {
    private static final int BUFFER_BYTES = 1 << 20;

    static DataFile from(Document json) {
        return new DataFile(
                json.text("table"), json.text("path"), json.number("rows"), json.number("bytes"), json.text("sha256"));
    }

    /** The same file under another name. */
    public DataFile at(String otherPath) {
        return new DataFile(table, otherPath, rows, bytes, sha256);
    }

    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("table", table);
        json.put("path", path);
        json.put("rows", rows);
        json.put("bytes", bytes);
        json.put("sha256", sha256);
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
