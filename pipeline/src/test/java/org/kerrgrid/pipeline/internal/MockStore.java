package org.kerrgrid.pipeline.internal;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * The scheme mock: a local directory that is as weak as a store may be. A file is visible while it is half written, and a
 * rename is a copy and a delete. A hook runs before each such step, to look on or to fail it.
 */
public final class MockStore extends RawLocalFileSystem {
    interface Hook {
        void before(String step, String path) throws IOException;
    }

    static final Hook IDLE = (step, path) -> {};
    static volatile Hook hook = IDLE;

    /** Runs before the steps "open" and "stat", which change nothing. */
    static volatile Hook readHook = IDLE;

    @Override
    public FSDataInputStream open(Path path, int buffer) throws IOException {
        readHook.before("open", path.toString());
        return super.open(path, buffer);
    }

    @Override
    public boolean exists(Path path) throws IOException {
        try {
            readHook.before("stat", path.toString());
        } catch (FileNotFoundException e) {
            return false;
        }
        return super.exists(path);
    }

    @Override
    public URI getUri() {
        return URI.create("mock:///");
    }

    @Override
    public FSDataOutputStream create(
            Path path, boolean overwrite, int buffer, short replication, long blockSize, Progressable progress)
            throws IOException {
        hook.before("create", path.toString());
        java.nio.file.Path file = pathToFile(path).toPath();
        Files.createDirectories(file.getParent());
        OutputStream out = Files.newOutputStream(overwrite ? file : Files.createFile(file));
        return new FSDataOutputStream(
                new OutputStream() {
                    @Override
                    public void write(int value) throws IOException {
                        write(new byte[] {(byte) value}, 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int offset, int length) throws IOException {
                        out.write(bytes, offset, length / 2);
                        hook.before("write", path.toString());
                        out.write(bytes, offset + length / 2, length - length / 2);
                    }

                    @Override
                    public void close() throws IOException {
                        out.close();
                    }
                },
                null);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        try (OutputStream out = create(to, false)) {
            Files.copy(pathToFile(from).toPath(), out);
        }
        return delete(from, false);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
        hook.before("delete", path.toString());
        return super.delete(path, recursive);
    }

    @Override
    public void setPermission(Path path, FsPermission permission) {}
}
