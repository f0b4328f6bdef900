package org.kerrgrid.schemas.internal.pack;

import java.util.Arrays;

/** The values of one amplitude at some points, gathered by rising point. Those given for one point are added up. */
public final class ModeValues {
    interface Visitor {
        void visit(int point, float real, float imaginary);
    }

    private int[] points = new int[4];
    private float[] parts = new float[8];
    private int count;

    public void add(int point, double real, double imaginary) {
        if (count == 0 || points[count - 1] != point) {
            if (count == points.length) {
                points = Arrays.copyOf(points, count + count / 2);
                parts = Arrays.copyOf(parts, 2 * points.length);
            }
            points[count++] = point;
        }
        parts[2 * count - 2] += (float) real;
        parts[2 * count - 1] += (float) imaginary;
    }

    void forEach(Visitor visitor) {
        for (int i = 0; i < count; i++) {
            visitor.visit(points[i], parts[2 * i], parts[2 * i + 1]);
        }
    }
}
