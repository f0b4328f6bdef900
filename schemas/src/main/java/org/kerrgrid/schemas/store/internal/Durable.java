package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Makes changes to a mounted file system survive a power cut. A file's own fsync keeps its bytes, but its name belongs to
 * its directory, which needs an fsync too.
 */
public final class Durable {
    private Durable() {}

    /** Writes a file, or the names in a directory, to the disk. */
    public static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException e) {
            // Some network and FUSE file systems cannot sync a directory, and a directory may be closed to reading.
            boolean impossible = e instanceof AccessDeniedException
                    || String.valueOf(e.getMessage()).matches("Invalid argument|Operation not supported");
            if (!impossible || !Files.isDirectory(path)) {
                throw e;
            }
        }
    }

    /** Keeps the creation, renaming or deletion of a file. */
    public static void syncName(Path file) throws IOException {
        Path directory = file.toAbsolutePath().getParent();
        if (directory != null) {
            sync(directory);
        }
    }

    /** Creates a directory and those above it, as far as they are missing. */
    static void createDirectories(@Nullable Path directory) throws IOException {
        if (directory != null && !Files.isDirectory(directory)) {
            createDirectories(directory.getParent());
            Files.createDirectories(directory);
            syncName(directory);
        }
    }
}
