package org.kerrgrid.schemas.store.internal;

import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;

/** A directory in any of Hadoop's file systems. */
final class HadoopStorage implements Storage {
    private static final long serialVersionUID = 1L;

    /** spark-submit passes on Hadoop's settings as system properties with this prefix. */
    private static final String SPARK_PREFIX = "spark.hadoop.";

    private final Path root;
    private final HashMap<String, String> options = new HashMap<>();
    private transient @Nullable Configuration configuration;

    HadoopStorage(String address) {
        root = new Path(address);
        for (String key : System.getProperties().stringPropertyNames()) {
            if (key.startsWith(SPARK_PREFIX)) {
                options.put(key.substring(SPARK_PREFIX.length()), System.getProperty(key));
            }
        }
        configuration();
    }

    private synchronized Configuration configuration() {
        if (configuration == null) {
            configuration = new Configuration();
            options.forEach(configuration::set);
        }
        return configuration;
    }

    private FileSystem files() throws IOException {
        try {
            return root.getFileSystem(configuration());
        } catch (UnsupportedFileSystemException e) {
            throw noConnector(e);
        } catch (RuntimeException e) {
            throw e.getCause() instanceof ClassNotFoundException ? noConnector(e) : e;
        }
    }

    private BadInputException noConnector(Exception cause) {
        return new BadInputException(
                "cannot open " + root + ": Hadoop has no connector for "
                        + root.toUri().getScheme() + "://; check the address, or add the connector's jars to Spark's",
                cause);
    }

    private Path resolve(String path) {
        return path.isEmpty() ? root : new Path(root, path);
    }

    @Override
    public String address(String path) {
        return resolve(path).toString();
    }

    @Override
    public boolean exists(String path) throws IOException {
        return files().exists(resolve(path));
    }

    @Override
    public boolean isDirectory(String path) throws IOException {
        return exists(path) && files().getFileStatus(resolve(path)).isDirectory();
    }

    @Override
    public List<Entry> list(String directory) throws IOException {
        try {
            return Arrays.stream(files().listStatus(resolve(directory)))
                    .map(file -> new Entry(file.getPath().getName(), file.getLen(), file.getModificationTime()))
                    .sorted(Comparator.comparing(Entry::name))
                    .toList();
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }

    @Override
    public InputFile input(String path) throws IOException {
        return HadoopInputFile.fromPath(resolve(path), configuration());
    }

    /** Hadoop reports some failures to open a file as "not found", so a file is missing only if it is not listed either. */
    @Override
    public byte[] read(String path) throws IOException {
        try {
            return readWhole(path);
        } catch (FileNotFoundException e) {
            String name = resolve(path).getName();
            String directory = path.substring(0, Math.max(0, path.lastIndexOf('/')));
            if (list(directory).stream().noneMatch(entry -> entry.name().equals(name))) {
                throw new NoSuchFileException(address(path));
            }
            return readWhole(path);
        }
    }

    private byte[] readWhole(String path) throws IOException {
        try (InputStream in = files().open(resolve(path))) {
            return in.readAllBytes();
        }
    }

    @Override
    public OutputStream create(String path) throws IOException {
        FSDataOutputStream file = files().create(resolve(path), false);
        return new BufferedOutputStream(file) {
            private boolean closed;

            @Override
            public void close() throws IOException {
                if (!closed) {
                    closed = true;
                    try (file) {
                        flush();
                        if (file.hasCapability(StreamCapabilities.HSYNC)) {
                            file.hsync();
                        }
                    }
                }
            }
        };
    }

    @Override
    public void touch(String path) throws IOException {
        files().create(resolve(path), true).close();
    }

    @Override
    public void move(String from, String to) throws IOException {
        files().mkdirs(resolve(to).getParent());
        if (!files().rename(resolve(from), resolve(to))) {
            throw new IOException("cannot move " + address(from) + " to " + address(to));
        }
    }

    @Override
    public void delete(String path) throws IOException {
        if (!files().delete(resolve(path), true) && exists(path)) {
            throw new IOException("cannot delete " + address(path));
        }
    }
}
