package org.kerrgrid.surrogate.internal.pack;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;

/** The values of one amplitude at the points of a grid where it is large enough to keep. Elsewhere it counts as zero. */
public final class ModeSeries implements Serializable {
    /** A point is named by 16 bits. */
    static final int MAX_POINTS = Character.MAX_VALUE;

    private static final long serialVersionUID = 1L;

    /** The packed label of its {@code SphericalMode}. */
    final long mode;

    /** The rising positions of the points, and for each the real and the imaginary part of the value. */
    final char[] points;

    final float[] values;

    ModeSeries(long mode, char[] points, float[] values) {
        this.mode = mode;
        this.points = points;
        this.values = values;
    }

    /** Writes the real and the imaginary part of the weighted sum of the values to a place in an array. */
    void sum(double[] weights, double[] parts, int at) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < points.length; i++) {
            double weight = weights[points[i]];
            real += values[2 * i] * weight;
            imaginary += values[2 * i + 1] * weight;
        }
        parts[at] = real;
        parts[at + 1] = imaginary;
    }

    void write(DataOutputStream out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Character.BYTES * points.length + Float.BYTES * values.length);
        bytes.asCharBuffer().put(points);
        bytes.position(Character.BYTES * points.length).asFloatBuffer().put(values);
        out.writeLong(mode);
        out.writeInt(points.length);
        out.write(bytes.array());
    }

    static ModeSeries read(DataInputStream in) throws IOException {
        long mode = in.readLong();
        int count = in.readInt();
        ModeSeries series = new ModeSeries(mode, new char[count], new float[2 * count]);
        BinaryForm.bytes(in, Character.BYTES * count).asCharBuffer().get(series.points);
        BinaryForm.bytes(in, 2 * Float.BYTES * count).asFloatBuffer().get(series.values);
        return series;
    }
}
