package org.kerrgrid.schemas.store.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.table.Table;

/** Writes a pack: a snapshot without its two large tables, and with series in the place of the amplitudes. */
public final class PackWriter {
    private static final Set<String> LEFT_OUT = Set.of(Table.AMPLITUDES.label(), Table.GREEN.label());

    private static final String READ_ME = """
            This is a pack of kerrgrid: a grid of Teukolsky data on Kerr orbits, compressed for making inspirals and waveforms.
            Give this file, as it is, to kerrgrid's sample, evolve, waveform or status in the place of a grid's directory.
            snapshots/*/manifest.json states the grid, its units and its accuracy, and has the SHA-256 of every other member.
            The tables are Parquet. docs/self-chosen-grids.md in kerrgrid describes fit.bin and modes.bin.
            """;

    private PackWriter() {}

    public static boolean isPack(GridDirectory grid) {
        return grid.storage() instanceof PackStorage;
    }

    /** Writes a snapshot of a grid with these {@link Attachments}, which are given by name. */
    public static void write(Path file, Storage grid, ManifestFile snapshot, Map<String, byte[]> series)
            throws IOException {
        Map<String, byte[]> members = new LinkedHashMap<>();
        List<DataFile> attachments = new ArrayList<>();
        series.forEach((name, bytes) -> {
            DataFile attachment = Attachments.describe(snapshot.snapshot(), name, bytes);
            attachments.add(attachment);
            members.put(attachment.path(), bytes);
        });
        List<Part> parts = snapshot.parts().stream()
                .map(part -> new Part(part.files().stream()
                        .filter(data -> !LEFT_OUT.contains(data.table()))
                        .toList()))
                .toList();
        ManifestFile manifest = snapshot.with(
                parts, new Attachments(attachments, snapshot.attachments().accuracy()));
        members.putAll(GridDirectory.documents(manifest));
        LocalDateTime time = LocalDateTime.ofInstant(snapshot.created(), ZoneOffset.UTC);
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            add(zip, "README.txt", READ_ME.getBytes(StandardCharsets.UTF_8), time);
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                add(zip, member.getKey(), member.getValue(), time);
            }
            for (Part part : parts) {
                for (DataFile data : part.files()) {
                    requireIntact(grid, data);
                    add(zip, data.path(), grid.read(data.path()), time);
                }
            }
        }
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
    private static void add(ZipOutputStream zip, String path, byte[] bytes, LocalDateTime time) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        ZipEntry entry = new ZipEntry(path);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(bytes.length);
        entry.setCrc(checksum.getValue());
        entry.setTimeLocal(time);
        zip.putNextEntry(entry);
        zip.write(bytes);
        zip.closeEntry();
    }
}
