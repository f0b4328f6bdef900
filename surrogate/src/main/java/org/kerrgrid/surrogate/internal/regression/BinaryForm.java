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

    /** Writes the nearest multiples of a step: the count, and each multiple folded to be positive, in groups of 7 bits. */
    public static void writeRounded(DataOutputStream out, double[] numbers, double step) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(10 * numbers.length);
        for (double number : numbers) {
            long multiple = Math.round(number / step);
            long folded = (multiple << 1) ^ (multiple >> 63);
            for (; (folded & ~127L) != 0; folded >>>= 7) {
                bytes.put((byte) (folded | 128));
            }
            bytes.put((byte) folded);
        }
        out.writeDouble(step);
        out.writeInt(numbers.length);
        out.writeInt(bytes.position());
        out.write(bytes.array(), 0, bytes.position());
    }

    public static double[] readRounded(DataInputStream in) throws IOException {
        double step = in.readDouble();
        double[] numbers = new double[in.readInt()];
        byte[] bytes = bytes(in, in.readInt()).array();
        int next = 0;
        for (int i = 0; i < numbers.length; i++) {
            long folded = 0;
            int shift = 0;
            for (; bytes[next] < 0; shift += 7) {
                folded |= (bytes[next++] & 127L) << shift;
            }
            folded |= (long) bytes[next++] << shift;
            numbers[i] = step * ((folded >>> 1) ^ -(folded & 1));
        }
        return numbers;
    }

    /** The next bytes of a stream. */
    public static ByteBuffer bytes(DataInputStream in, int count) throws IOException {
        byte[] bytes = new byte[count];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }
}
