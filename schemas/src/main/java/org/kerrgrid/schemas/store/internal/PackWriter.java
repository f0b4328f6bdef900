package org.kerrgrid.schemas.store.internal;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.schemas.table.Table;

/** Writes a pack: a snapshot without its two large tables, and with series in the place of the amplitudes. */
public final class PackWriter implements Closeable {
    private static final Set<String> LEFT_OUT = Set.of(Table.AMPLITUDES.label(), Table.GREEN.label());

    private static final String READ_ME = """
            This is a pack of kerrgrid: a grid of Teukolsky data on Kerr orbits, compressed for making inspirals and waveforms.
            Give this file, as it is, to kerrgrid's sample, evolve, waveform or status in the place of a grid's directory.
            snapshots/*/manifest.json states the grid, its units and its accuracy, and has the SHA-256 of the tables and series.
            The tables are Parquet. docs/fit-format.md in kerrgrid describes the files in snapshots/*/fit.
            """;

    private final ZipOutputStream zip;
    private final ManifestFile snapshot;
    private final List<DataFile> attached = new ArrayList<>();

    /** Begins the pack of a snapshot. Only one member at a time is in memory. */
    public PackWriter(Path file, ManifestFile snapshot) throws IOException {
        this.snapshot = snapshot;
        zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
        add("README.txt", READ_ME.getBytes(StandardCharsets.UTF_8));
    }

    public static boolean isPack(GridDirectory grid) {
        return grid.storage() instanceof PackStorage;
    }

    /** Puts a member that the manifest does not list into a finished pack. Readers see the old pack or the new. */
    static void replace(Path pack, String member, byte[] bytes) {
        OutputFile.write(pack, partial -> {
            Files.copy(pack, partial, StandardCopyOption.COPY_ATTRIBUTES);
            try (FileSystem zip = FileSystems.newFileSystem(partial, Map.of("compressionMethod", "STORED"))) {
                Files.createDirectories(zip.getPath(member).getParent());
                Files.write(zip.getPath(member), bytes);
            }
        });
    }

    /** Adds one of the {@link Attachments}. */
    public void attach(String name, byte[] bytes) throws IOException {
        DataFile file = Attachments.describe(snapshot.snapshot(), name, bytes);
        attached.add(file);
        add(file.path(), bytes);
    }

    /** Adds the tables and the last validation, from the storage of the grid, and the manifest. */
    public void finish(Storage grid) throws IOException {
        List<Part> parts = snapshot.parts().stream()
                .map(part -> new Part(part.files().stream()
                        .filter(data -> !LEFT_OUT.contains(data.table()))
                        .toList()))
                .toList();
        for (Part part : parts) {
            for (DataFile data : part.files()) {
                requireIntact(grid, data);
                add(data.path(), grid.read(data.path()));
            }
        }
        String validation = ValidationFile.path(snapshot);
        if (grid.exists(validation)) {
            add(validation, grid.read(validation));
        }
        ManifestFile manifest = snapshot.with(
                parts, new Attachments(attached, snapshot.attachments().accuracy()));
        for (Map.Entry<String, byte[]> document :
                GridDirectory.documents(manifest).entrySet()) {
            add(document.getKey(), document.getValue());
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** Refuses a file that is not as it was written, whose damage a pack would hide behind new checksums. */
    public static void requireIntact(Storage grid, DataFile data) throws IOException {
        String problem = data.check(grid).orElse(null);
        if (problem != null) {
            throw new BadInputException(
                    grid.address(data.path()) + " " + problem + "; build the grid again to repair it");
        }
    }

    /** The numbers do not compress, so the members are stored as they are, which is quicker to read. */
    private void add(String path, byte[] bytes) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        ZipEntry entry = new ZipEntry(path);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(bytes.length);
        entry.setCrc(checksum.getValue());
        entry.setTimeLocal(LocalDateTime.ofInstant(snapshot.created(), ZoneOffset.UTC));
        zip.putNextEntry(entry);
        zip.write(bytes);
        zip.closeEntry();
    }
}
