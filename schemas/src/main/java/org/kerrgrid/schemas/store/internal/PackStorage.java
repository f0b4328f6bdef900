package org.kerrgrid.schemas.store.internal;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.kerrgrid.BadInputException;

/** A pack, which is a ZIP file laid out as a grid's directory with one snapshot. It can only be read. */
final class PackStorage implements Storage {
    private static final long serialVersionUID = 1L;
    private static final byte[] ZIP_START = {'P', 'K', 3, 4};

    private final String file;
    private final TreeMap<String, Long> sizes = new TreeMap<>();

    /** Whether there is a file at an address that starts as a pack does. */
    static boolean isAt(String address) throws IOException {
        if (!(Storage.at(address) instanceof LocalStorage local) || !Files.isRegularFile(Path.of(local.address("")))) {
            return false;
        }
        try (InputStream in = Files.newInputStream(Path.of(local.address("")))) {
            return Arrays.equals(in.readNBytes(ZIP_START.length), ZIP_START);
        }
    }

    /** Opens a file. Each member is checked when it is read. */
    PackStorage(String address) {
        file = Storage.at(address).address("");
        try (ZipFile zip = new ZipFile(file)) {
            zip.stream().forEach(entry -> sizes.put(entry.getName(), entry.getSize()));
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(e);
        }
    }

    private BadInputException damaged(Exception e) {
        return new BadInputException(
                file + " is truncated or altered (" + e.getMessage() + "); copy or pack it again", e);
    }

    @Override
    public String address(String path) {
        return path.isEmpty() ? file : file + "!/" + path;
    }

    @Override
    public boolean exists(String path) {
        return sizes.containsKey(path) || isDirectory(path);
    }

    @Override
    public boolean isDirectory(String path) {
        return !list(path).isEmpty();
    }

    @Override
    public List<Entry> list(String directory) {
        String prefix = directory.isEmpty() ? "" : directory + "/";
        return sizes.keySet().stream()
                .filter(path -> path.startsWith(prefix))
                .map(path -> path.substring(prefix.length()).split("/", -1)[0])
                .distinct()
                .map(name -> new Entry(name, sizes.getOrDefault(prefix + name, 0L), 0))
                .toList();
    }

    @Override
    public byte[] read(String path) throws IOException {
        try (ZipFile zip = new ZipFile(file)) {
            ZipEntry entry = zip.getEntry(path);
            if (entry == null) {
                throw new NoSuchFileException(address(path));
            }
            byte[] bytes = new byte[Math.toIntExact(sizes.getOrDefault(path, 0L))];
            zip.getInputStream(entry).readNBytes(bytes, 0, bytes.length);
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            if (checksum.getValue() != entry.getCrc()) {
                throw new ZipException("the checksum of " + path + " is wrong");
            }
            return bytes;
        } catch (ZipException | EOFException e) {
            throw damaged(e);
        }
    }

    @Override
    public InputFile input(String path) throws IOException {
        return new InputFile() {
            @Override
            public long getLength() {
                return sizes.getOrDefault(path, 0L);
            }

            @Override
            public SeekableInputStream newStream() throws IOException {
                byte[] bytes = read(path);
                ByteArrayInputStream in = new ByteArrayInputStream(bytes);
                return new DelegatingSeekableInputStream(in) {
                    @Override
                    public long getPos() {
                        return (long) bytes.length - in.available();
                    }

                    @Override
                    public void seek(long position) throws IOException {
                        in.reset();
                        in.skipNBytes(position);
                    }
                };
            }
        };
    }

    @Override
    public OutputStream create(String path) {
        throw unchangeable();
    }

    @Override
    public void touch(String path) {
        throw unchangeable();
    }

    @Override
    public void move(String from, String to) {
        throw unchangeable();
    }

    @Override
    public void delete(String path) {
        throw unchangeable();
    }

    private BadInputException unchangeable() {
        return new BadInputException(file + " is a pack, which cannot be changed; give the directory of its grid");
    }
}
