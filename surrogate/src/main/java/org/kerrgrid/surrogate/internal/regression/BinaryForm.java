package org.kerrgrid.surrogate.internal.regression;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/** The stored form of series: big-endian numbers, and each array after its length. */
public final class BinaryForm {
    /** Writes one thing. */
    public interface Encoder {
        void write(DataOutputStream out) throws IOException;
    }

    /** Reads one thing. */
    public interface Decoder<T> {
        T read(DataInputStream in) throws IOException;
    }

    private BinaryForm() {}

    public static byte[] toBytes(Encoder encoder) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            encoder.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static <T> T fromBytes(byte[] bytes, Decoder<T> decoder) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            return decoder.read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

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
