package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.parquet.io.InputFile;
import org.kerrgrid.BadInputException;

/**
 * The files under one directory, by relative paths with {@code /}; the empty path is the directory itself. No operation
 * is taken to be atomic. A file that was closed must be seen by every later listing. What has been created, moved or
 * deleted stays so after a power cut, and so changes reach the disk in the order in which they were made.
 */
public interface Storage extends Serializable {
    Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*");

    /** A member of a directory, with the time of its last change in milliseconds by the store's clock. */
    record Entry(String name, long bytes, long modified) {}

    /** The storage at a local path or an address such as {@code hdfs://host/grid}. */
    static Storage at(String address) {
        try {
            if (!SCHEME.matcher(address).matches()) {
                return new LocalStorage(Path.of(address));
            }
            if (address.startsWith("file:")) {
                return new LocalStorage(Path.of(URI.create(address.replace(" ", "%20"))));
            }
            return new HadoopStorage(address);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(address + " is not the address of a directory: " + e.getMessage(), e);
        } catch (NoClassDefFoundError e) {
            throw new BadInputException(
                    address + " needs Hadoop; add hadoop-client-runtime to the class path, or use a local copy", e);
        }
    }

    /** The full address, as other programs take it. */
    String address(String path);

    boolean exists(String path) throws IOException;

    boolean isDirectory(String path) throws IOException;

    /** The members by name; none if there is no such directory. */
    List<Entry> list(String directory) throws IOException;

    InputFile input(String path) throws IOException;

    /** Creates a file that must not exist, and its directories. Closing the stream makes it durable. */
    OutputStream create(String path) throws IOException;

    /** Creates or replaces an empty file, which need not survive a power cut. */
    void touch(String path) throws IOException;

    /** Moves a file, perhaps by copying it. */
    void move(String from, String to) throws IOException;

    /** Deletes a file or a whole directory, if it exists. */
    void delete(String path) throws IOException;

    /**
     * All bytes of a small file.
     *
     * @throws NoSuchFileException if the store says that there is no such file, and for no other failure
     */
    byte[] read(String path) throws IOException;

    /** Gives a file a second name where the file system can link, and copies it elsewhere. */
    default void link(String from, String to) throws IOException {
        try (InputStream in = input(from).newStream();
                OutputStream out = create(to)) {
            in.transferTo(out);
        }
    }

    default void write(String path, byte[] bytes) throws IOException {
        try (OutputStream out = create(path)) {
            out.write(bytes);
        }
    }
}
