package org.kerrgrid.schemas.internal.pack;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import org.kerrgrid.schemas.internal.regression.BinaryForm;
import org.kerrgrid.schemas.internal.selfchosen.ModeKey;

/** The coefficients of one amplitude that are large enough to keep. */
public final class ModeSeries implements Serializable {
    static final int MAX_TERMS = Character.MAX_VALUE;

    private static final long serialVersionUID = 1L;

    /** The {@link ModeKey#packed} label. */
    final long mode;

    /** The positions j of the kept terms, and for each the real and the imaginary part of its coefficient. */
    final char[] terms;

    final float[] coefficients;

    ModeSeries(long mode, char[] terms, float[] coefficients) {
        this.mode = mode;
        this.terms = terms;
        this.coefficients = coefficients;
    }

    /** Writes the real and the imaginary part to a place in an array, given the functions of its {@link ModeBasis}. */
    void sum(double[] functions, double[] parts, int at) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < terms.length; i++) {
            double function = functions[terms[i]];
            real += coefficients[2 * i] * function;
            imaginary += coefficients[2 * i + 1] * function;
        }
        parts[at] = real;
        parts[at + 1] = imaginary;
    }

    void write(DataOutputStream out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Character.BYTES * terms.length + Float.BYTES * coefficients.length);
        bytes.asCharBuffer().put(terms);
        bytes.position(Character.BYTES * terms.length).asFloatBuffer().put(coefficients);
        out.writeLong(mode);
        out.writeInt(terms.length);
        out.write(bytes.array());
    }

    static ModeSeries read(DataInputStream in) throws IOException {
        long mode = in.readLong();
        int count = in.readInt();
        ModeSeries series = new ModeSeries(mode, new char[count], new float[2 * count]);
        BinaryForm.bytes(in, Character.BYTES * count).asCharBuffer().get(series.terms);
        BinaryForm.bytes(in, 2 * Float.BYTES * count).asFloatBuffer().get(series.coefficients);
        return series;
    }
}
