package org.kerrgrid.schemas.internal.export;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A temporary file in which several growing series of numbers are kept in blocks. */
final class Spool implements Closeable {
    private static final int BLOCK_BYTES = 1 << 16;

    private final FileChannel channel;

    Spool(Path file) throws IOException {
        channel = FileChannel.open(file, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    }

    SpooledColumn series() {
        return new SpooledColumn();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private static ByteBuffer newBlock() {
        return ByteBuffer.allocate(BLOCK_BYTES).order(ByteOrder.nativeOrder());
    }

    private static void drain(ByteBuffer block, FileChannel out) throws IOException {
        block.flip();
        while (block.hasRemaining()) {
            out.write(block);
        }
        block.clear();
    }

    final class SpooledColumn {
        private final ByteBuffer last = newBlock();
        private final List<Long> blockStarts = new ArrayList<>();
        private long size;
        private boolean hasNaN;

        void add(double value) throws IOException {
            size++;
            hasNaN |= Double.isNaN(value);
            if (!last.putDouble(value).hasRemaining()) {
                blockStarts.add(channel.position());
                drain(last, channel);
            }
        }

        long size() {
            return size;
        }

        boolean hasNaN() {
            return hasNaN;
        }

        /** Writes the series, once, as doubles or longs in the byte order of this machine, which jHDF declares. */
        void copyTo(FileChannel out, boolean asLongs) throws IOException {
            ByteBuffer block = newBlock();
            for (long start : blockStarts) {
                while (block.hasRemaining()) {
                    if (channel.read(block, start + block.position()) < 0) {
                        throw new EOFException("a temporary file was cut short");
                    }
                }
                drain(converted(block, asLongs), out);
            }
            drain(converted(last, asLongs), out);
        }

        private static ByteBuffer converted(ByteBuffer block, boolean asLongs) {
            for (int at = 0; asLongs && at < block.position(); at += Double.BYTES) {
                block.putLong(at, (long) block.getDouble(at));
            }
            return block;
        }
    }
}
