package org.kerrgrid.schemas.internal.export;

import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/**
 * Makes a dataset of one value, as jHDF has written it, into one of any size at the end of the file. jHDF itself takes
 * only arrays that are in memory and under 2 GB. The names are those of the HDF5 File Format Specification 3.0.
 */
final class Hdf5Growth {
    private static final int CHECKSUM_BYTES = 4;

    /** Offsets in a superblock of version 2 or 3 whose addresses have 8 bytes. */
    private static final int END_OF_FILE_ADDRESS = 28;

    private static final int SUPERBLOCK_CHECKSUM = 44;

    /** A version 2 object header starts with its signature, version and flags, and the size of its messages. */
    private static final int FLAGS = 5;

    private static final int SIZE_OF_MESSAGES = 6;

    /** The flags that give the width of that size. Any other would add fields. */
    private static final int WIDTH_FLAGS = 0b11;

    /** Each message starts with its type, its size and its flags. */
    private static final int MESSAGE_PREFIX_BYTES = 4;

    private static final int DATASPACE = 1;
    private static final int DATA_LAYOUT = 8;
    private static final int CONTIGUOUS = 1;

    private Hdf5Growth() {}

    /** Points the dataset with this object header at 8-byte values that fill the file from an address to its end. */
    static void point(FileChannel file, long header, long[] shape, long address) throws IOException {
        ByteBuffer start = read(file, header, SIZE_OF_MESSAGES + Long.BYTES);
        int flags = start.get(FLAGS);
        require(start.get(0) == 'O' && (flags & ~WIDTH_FLAGS) == 0);
        int width = 1 << flags;
        int first = SIZE_OF_MESSAGES + width;
        int end = first + (int) (start.getLong(SIZE_OF_MESSAGES) & (-1L >>> (Long.SIZE - Byte.SIZE * width)));
        ByteBuffer bytes = read(file, header, end + CHECKSUM_BYTES);
        int changed = 0;
        for (int at = first; at + MESSAGE_PREFIX_BYTES <= end; at += MESSAGE_PREFIX_BYTES + bytes.getChar(at + 1)) {
            int body = at + MESSAGE_PREFIX_BYTES;
            if (bytes.get(at) == DATASPACE) {
                // Version, rank, flags and type; then the dimensions and, if a flag says so, their maxima.
                require(bytes.get(body) == 2 && bytes.get(body + 1) == shape.length);
                for (int i = 0; i < shape.length * (1 + (bytes.get(body + 2) & 1)); i++) {
                    bytes.putLong(body + 4 + Long.BYTES * i, shape[i % shape.length]);
                }
                changed++;
            } else if (bytes.get(at) == DATA_LAYOUT) {
                // Version and class; then the address and the size of the values.
                require(bytes.get(body + 1) == CONTIGUOUS);
                bytes.putLong(body + 2, address).putLong(body + 2 + Long.BYTES, file.size() - address);
                changed++;
            }
        }
        require(changed == 2);
        writeWithChecksum(file, header, bytes);
        writeWithChecksum(
                file, 0, read(file, 0, SUPERBLOCK_CHECKSUM + CHECKSUM_BYTES).putLong(END_OF_FILE_ADDRESS, file.size()));
    }

    private static void require(boolean expected) {
        if (!expected) {
            throw new IllegalStateException("this version of jHDF lays a dataset out in an unknown way");
        }
    }

    private static ByteBuffer read(FileChannel file, long address, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
            require(file.read(bytes, address + bytes.position()) >= 0);
        }
        return bytes;
    }

    private static void writeWithChecksum(FileChannel file, long address, ByteBuffer bytes) throws IOException {
        int end = bytes.capacity() - CHECKSUM_BYTES;
        byte[] covered = new byte[end];
        bytes.get(0, covered).putInt(end, ChecksumUtils.checksum(covered)).clear();
        while (bytes.hasRemaining()) {
            file.write(bytes, address + bytes.position());
        }
    }
}
