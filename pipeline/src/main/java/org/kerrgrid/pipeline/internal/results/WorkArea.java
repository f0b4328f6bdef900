package org.kerrgrid.pipeline.internal.results;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kerrgrid.schemas.store.internal.Document;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.Part;
import org.kerrgrid.schemas.store.internal.PartWriter;
import org.kerrgrid.schemas.store.internal.Storage;

/**
 * The only place where tasks write. Each attempt has a directory of its own and ends it with a receipt, so finished work
 * is durable without the driver, and a retried or speculative task can add a spare copy but spoil nothing.
 */
public final class WorkArea {
    /** Whole points. */
    public static final String POINTS = GridDirectory.WORK + "/points";

    /** The multipoles of split points. */
    public static final String MULTIPOLES = GridDirectory.WORK + "/multipoles";

    /** The files of the next snapshot, before they are moved into it. */
    public static final String MERGED = GridDirectory.WORK + "/merged";

    private static final String RECEIPT = "/receipt.json";

    private WorkArea() {}

    /** Finishes a part and writes its receipt, with further fields. */
    public static Part commit(Storage storage, PartWriter writer, Map<String, String> fields) throws IOException {
        Part part = writer.finish();
        Map<String, Object> receipt = new HashMap<>(part.toJson());
        receipt.putAll(fields);
        Document.write(storage, writer.directory() + RECEIPT, receipt);
        return part;
    }

    /** The directories of the attempts under a parent, finished or not. */
    public static List<String> attempts(Storage storage, String parent) throws IOException {
        return storage.list(parent).stream()
                .filter(entry -> !entry.name().startsWith("."))
                .map(entry -> parent + "/" + entry.name())
                .toList();
    }

    /** Deletes what is of no more use, if it can. */
    public static void discard(Storage storage, String path) {
        try {
            storage.delete(path);
        } catch (IOException e) {
            // A cancelled attempt may still be writing there. What stays does no harm, and the next build tries again.
        }
    }

    public static Optional<Document> receipt(Storage storage, String attempt) throws IOException {
        return Document.read(storage, attempt + RECEIPT);
    }
}
