package org.kerrgrid.surrogate.internal.lattice;

import java.util.Arrays;

/** Numbers with four indices, along a, p, e and x; the last runs fastest. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Tensor(int[] shape, double[] data) {

    int extent(int axis) {
        return shape[axis];
    }

    /** Other numbers in the same shape. */
    Tensor with(double[] values) {
        return new Tensor(shape, values);
    }

    /** The matrix applied to every line along an axis, whose extent becomes the number of rows. */
    Tensor apply(int axis, double[]... matrix) {
        int inner = 1;
        for (int d = axis + 1; d < shape.length; d++) {
            inner *= shape[d];
        }
        int outer = data.length / (inner * shape[axis]);
        double[] result = new double[outer * matrix.length * inner];
        for (int o = 0; o < outer; o++) {
            for (int k = 0; k < matrix.length; k++) {
                int to = (o * matrix.length + k) * inner;
                for (int j = 0; j < shape[axis]; j++) {
                    int from = (o * shape[axis] + j) * inner;
                    for (int i = 0; i < inner; i++) {
                        result[to + i] += matrix[k][j] * data[from + i];
                    }
                }
            }
        }
        int[] newShape = shape.clone();
        newShape[axis] = matrix.length;
        return new Tensor(newShape, result);
    }

    double largest() {
        return Arrays.stream(data).map(Math::abs).max().orElseThrow();
    }
}
