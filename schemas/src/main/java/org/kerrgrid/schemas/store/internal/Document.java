package org.kerrgrid.schemas.store.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;

/**
 * A JSON object in a file that ends with its own checksum. A reader can thus tell a whole file from one that is still
 * being written, was cut short or was altered, and nothing needs an atomic rename.
 */
public final class Document {
    /** The newest stored form that this release reads. It is that of a snapshot with {@link Attachments}. */
    public static final int FORMAT_VERSION = 3;

    /** The form of everything else, so that the first release can still read a grid with nodes. */
    static final int PLAIN_FORMAT_VERSION = 1;

    static final String VERSION_KEY = "format_version";
    private static final String CHECKSUM_KEY = "sha256";
    private static final String BLANK = "0".repeat(64);
    private static final JSON CODEC = JSON.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .enable(JSON.Feature.PRETTY_PRINT_OUTPUT)
            .build();

    private final Map<?, ?> fields;

    private Document(Map<?, ?> fields) {
        this.fields = fields;
    }

    public static void write(Storage storage, String path, Map<String, ?> fields) throws IOException {
        storage.write(path, bytes(fields));
    }

    static byte[] bytes(Map<String, ?> fields) throws IOException {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("format", "kerrgrid");
        all.put(VERSION_KEY, PLAIN_FORMAT_VERSION);
        all.putAll(fields);
        all.put(CHECKSUM_KEY, BLANK);
        String text = CODEC.asString(all) + "\n";
        return replaceLast(text, BLANK, Sha256.of(text)).getBytes(StandardCharsets.UTF_8);
    }

    /**
     * The document, unless it is missing or not whole. Any other failure to read it is thrown, because callers delete
     * what has no document.
     *
     * @throws BadInputException if it is of a newer format
     */
    public static Optional<Document> read(Storage storage, String path) throws IOException {
        String text;
        Map<String, Object> fields;
        try {
            text = new String(storage.read(path), StandardCharsets.UTF_8);
            fields = CODEC.mapFrom(text);
        } catch (NoSuchFileException | JsonProcessingException e) {
            return Optional.empty();
        }
        if (fields == null || !"kerrgrid".equals(fields.get("format"))) {
            return Optional.empty();
        }
        if (fields.get(VERSION_KEY) instanceof Number version && version.doubleValue() > FORMAT_VERSION) {
            throw new BadInputException(storage.address(path) + " has format version " + version
                    + ", and this kerrgrid reads up to version " + FORMAT_VERSION + "; use a newer kerrgrid");
        }
        boolean whole = fields.get(CHECKSUM_KEY) instanceof String sum
                && text.contains(sum)
                && Sha256.of(replaceLast(text, sum, BLANK)).equals(sum);
        return whole ? Optional.of(new Document(fields)) : Optional.empty();
    }

    private static String replaceLast(String text, String old, String replacement) {
        int start = text.lastIndexOf(old);
        return text.substring(0, start) + replacement + text.substring(start + old.length());
    }

    int formatVersion() {
        return (int) number(VERSION_KEY);
    }

    public String text(String key) {
        return (String) field(key);
    }

    public long number(String key) {
        return ((Number) field(key)).longValue();
    }

    boolean has(String key) {
        return fields.containsKey(key);
    }

    /** A number that need not be whole, or null if there is none. */
    @Nullable
    Double decimal(String key) {
        return fields.get(key) instanceof Number number ? number.doubleValue() : null;
    }

    public List<Document> list(String key) {
        return ((List<?>) field(key))
                .stream().map(member -> new Document((Map<?, ?>) member)).toList();
    }

    private Object field(String key) {
        return Objects.requireNonNull(fields.get(key), key);
    }
}
