package org.kerrgrid.schemas.store.internal;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.parquet.io.InputFile;

/**
 * A mounted directory. Hadoop's local file system would need its 30 MB runtime in the evolver, a second to start, and a
 * {@code chmod} process for each file.
 */
final class LocalStorage implements Storage {
    private static final long serialVersionUID = 1L;
    private static final int BUFFER_BYTES = 1 << 16;

    private final String root;

    LocalStorage(Path root) {
        this.root = root.toAbsolutePath().toString();
    }

    private Path resolve(String path) {
        return Path.of(root, path);
    }

    @Override
    public String address(String path) {
        return resolve(path).toString();
    }

    @Override
    public boolean exists(String path) throws IOException {
        try {
            Files.readAttributes(resolve(path), BasicFileAttributes.class);
            return true;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    @Override
    public boolean isDirectory(String path) throws IOException {
        try {
            return Files.readAttributes(resolve(path), BasicFileAttributes.class)
                    .isDirectory();
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    @Override
    public List<Entry> list(String directory) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (DirectoryStream<Path> members = Files.newDirectoryStream(resolve(directory))) {
            for (Path member : members) {
                try {
                    BasicFileAttributes file =
                            Files.readAttributes(member, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                    entries.add(new Entry(
                            member.getFileName().toString(),
                            file.size(),
                            file.lastModifiedTime().toMillis()));
                } catch (NoSuchFileException e) {
                    // Deleted by another process since the directory was read.
                }
            }
        } catch (NoSuchFileException e) {
            return List.of();
        }
        entries.sort(Comparator.comparing(Entry::name));
        return entries;
    }

    @Override
    public InputFile input(String path) {
        return new LocalFile(resolve(path));
    }

    @Override
    public byte[] read(String path) throws IOException {
        return Files.readAllBytes(resolve(path));
    }

    @Override
    public OutputStream create(String path) throws IOException {
        FileOutputStream file =
                new FileOutputStream(Files.createFile(withParents(path)).toFile());
        return new BufferedOutputStream(file, BUFFER_BYTES) {
            @Override
            public void close() throws IOException {
                try (file) {
                    if (file.getFD().valid()) {
                        flush();
                        file.getFD().sync();
                        Durable.syncName(resolve(path));
                    }
                }
            }
        };
    }

    @Override
    public void touch(String path) throws IOException {
        new FileOutputStream(withParents(path).toFile()).close();
    }

    @Override
    public void move(String from, String to) throws IOException {
        Files.move(resolve(from), withParents(to));
        Durable.syncName(resolve(to));
    }

    @Override
    public void link(String from, String to) throws IOException {
        Path link = withParents(to);
        try {
            Files.createLink(link, resolve(from).toRealPath());
            Durable.syncName(link);
        } catch (FileSystemException | UnsupportedOperationException cannotLink) {
            Storage.super.link(from, to);
        }
    }

    @Override
    public void delete(String path) throws IOException {
        if (deleteTree(path)) {
            Durable.syncName(resolve(path));
        }
    }

    private boolean deleteTree(String path) throws IOException {
        if (Files.isDirectory(resolve(path), LinkOption.NOFOLLOW_LINKS)) {
            for (Entry entry : list(path)) {
                deleteTree(path + "/" + entry.name());
            }
        }
        return Files.deleteIfExists(resolve(path));
    }

    private Path withParents(String path) throws IOException {
        Path file = resolve(path);
        Durable.createDirectories(file.getParent());
        return file;
    }
}
