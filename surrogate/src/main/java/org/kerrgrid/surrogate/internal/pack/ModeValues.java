package org.kerrgrid.surrogate.internal.pack;

import java.util.Arrays;

/** The values of one amplitude at some points, gathered by rising point. Those given for one point are added up. */
public final class ModeValues {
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

    int count() {
        return count;
    }

    int point(int index) {
        return points[index];
    }

    float real(int index) {
        return parts[2 * index];
    }

    float imaginary(int index) {
        return parts[2 * index + 1];
    }
}
