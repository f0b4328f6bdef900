package org.kerrgrid.schemas.internal.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.store.internal.Durable;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.Storage;

/** Writes a file that a user named, so that a failure leaves neither half a file nor an older one destroyed. */
public final class OutputFile {
    /** Fills the file at a path, which does not yet exist. */
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    private OutputFile() {}

    /** Refuses a path that cannot be written. Call it before any long work. */
    public static void check(Path target) {
        Path directory = target.toAbsolutePath().getParent();
        if (directory == null || Files.isDirectory(target)) {
            throw new BadInputException(target + " is a directory; give the name of a file");
        }
        if (!Files.isDirectory(directory)) {
            throw new BadInputException("the directory of " + target + " does not exist; create it first");
        }
        if (!Files.isWritable(Files.exists(target) ? target : directory)) {
            throw new BadInputException(
                    "%s cannot be written, as %s is read-only for you; change that or choose another place"
                            .formatted(target, Files.exists(target) ? "it" : "its directory"));
        }
        requireOutsideGrids(target);
    }

    /** The absolute path without links or dots, whether or not the file itself exists. */
    public static Path resolved(Path file) throws IOException {
        Path directory = file.toAbsolutePath().getParent();
        return directory == null || Files.isRegularFile(file)
                ? file.toRealPath()
                : directory.toRealPath().resolve(file.getFileName());
    }

    /** Even a new file among a grid's own would be taken for a part of its tables. One beside them does no harm. */
    private static void requireOutsideGrids(Path target) {
        try {
            for (Path part = resolved(target); part.getParent() != null; part = part.getParent()) {
                if (new GridDirectory(Storage.at(part.getParent().toString()))
                        .owns(String.valueOf(part.getFileName()))) {
                    throw new BadInputException(
                            "%s is among the stored files of the grid %s, which it would damage; write it elsewhere"
                                    .formatted(target, part.getParent()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the content beside the target and then moves it into place. A pipe or device is written directly. */
    public static void write(Path target, Content content) {
        check(target);
        try {
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                content.writeTo(target);
                return;
            }
            Path real = Files.exists(target) ? target.toRealPath() : target;
            Path partial = real.resolveSibling(".kerrgrid-" + UUID.randomUUID());
            partial.toFile().deleteOnExit();
            try {
                content.writeTo(partial);
                Durable.sync(partial);
                Files.move(partial, real, StandardCopyOption.ATOMIC_MOVE);
                Durable.syncName(real);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(target + " could not be written: " + e.getMessage(), e);
        }
    }
}
