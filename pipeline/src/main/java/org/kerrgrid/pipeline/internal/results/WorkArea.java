package org.kerrgrid.pipeline.internal.results;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.store.internal.Document;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.Part;
import org.kerrgrid.schemas.store.internal.PartWriter;
import org.kerrgrid.schemas.store.internal.Sha256;
import org.kerrgrid.schemas.store.internal.Storage;

/**
 * The only place where tasks write. Each attempt has a directory of its own and ends it with a receipt, so finished work
 * is durable without the driver, and a retried or speculative task can add a spare copy but spoil nothing.
 */
public final class WorkArea {
    /** Whole points. */
    public static final String POINTS = GridDirectory.WORK + "/points";

    /** The multipoles of split points. */
    private static final String MULTIPOLES = GridDirectory.WORK + "/multipoles";

    /** The files of the next snapshot, before they are moved into it. */
    public static final String MERGED = GridDirectory.WORK + "/merged";

    /** The files of a fit that no snapshot holds yet. */
    public static final String FIT = GridDirectory.WORK + "/fit";

    private static final String RECEIPT = "/receipt.json";

    /** The name that {@link PartWriter} gives an attempt. Whatever else is found here is not kerrgrid's to delete. */
    private static final Pattern ATTEMPT = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    private WorkArea() {}

    /** The directory of a split point's multipoles, which is the same in every run. */
    public static String multipoles(OrbitKey orbit, Settings settings) {
        return MULTIPOLES + "/" + Sha256.of(Kernel.VERSION + " " + orbit + " " + settings);
    }

    /** Deletes the multipoles of these points, which are finished. Those of other orbits or settings stay. */
    public static void discardMultipoles(Storage storage, GridPoints points) throws IOException {
        Set<String> present = storage.list(MULTIPOLES).stream()
                .map(entry -> MULTIPOLES + "/" + entry.name())
                .collect(Collectors.toSet());
        for (int i = 0; i < points.size() && !present.isEmpty(); i++) {
            String directory = multipoles(points.orbit(i), points.settings(i));
            if (present.remove(directory)) {
                discard(storage, directory);
            }
        }
    }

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
                .filter(entry -> ATTEMPT.matcher(entry.name()).matches())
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
