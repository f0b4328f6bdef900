package org.kerrgrid.schemas.internal.regression;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Stores an array as its length and its numbers, all big-endian. */
public final class NumberArrays {
    private NumberArrays() {}

    public static void write(DataOutputStream out, double[] numbers) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        out.writeInt(numbers.length);
        out.write(bytes.array());
    }

    public static double[] read(DataInputStream in) throws IOException {
        double[] numbers = new double[in.readInt()];
        bytes(in, Double.BYTES * numbers.length).asDoubleBuffer().get(numbers);
        return numbers;
    }

    /** The next bytes of a stream. */
    public static ByteBuffer bytes(DataInputStream in, int count) throws IOException {
        byte[] bytes = new byte[count];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }
}
