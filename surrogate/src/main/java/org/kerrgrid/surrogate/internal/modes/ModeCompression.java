package org.kerrgrid.surrogate.internal.modes;

import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RRQRDecomposition;
import org.hipparchus.util.MathArrays;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;
import org.kerrgrid.surrogate.internal.regression.RowSums;

/**
 * Writes the amplitudes of one class on a patch in few bytes. With y_i the values of a mode at the points, and U an orthogonal
 * matrix whose first columns carry most of all the modes,
 *
 * <pre>
 * B(t) = Σ_r c_r ψ_r(t)          c_r = Σ_i U_ir y_i          ψ_r(t) = Σ_i W_ri C(t_i, t)          W = Uᵀ(C + σ²)⁻¹
 * </pre>
 *
 * where C and σ are the covariance and the noise of the {@link ModeKernel}. The c_r are rounded to multiples of one step, so a
 * weak or smooth mode keeps only its first few.
 */
final class ModeCompression {
    /** The number of random sums from which U is found, beyond the number of points. */
    private static final int EXTRA_SUMS = 64;

    /** The share of the step by which the rounding of a row of W may change all the modes together. */
    private static final double WEIGHT_ROUNDING = 0.1;

    private final List<PointModes> points;
    private final double step;

    /** The sums over the points of the squares that the rounding has changed, and the numbers of modes and of c that are kept. */
    private double lostPower;

    private int modes;
    private long values;

    @SuppressWarnings("ArrayRecordComponent") // The record is never compared.
    private record Series(long label, double[] re, double[] im) {}

    ModeCompression(List<PointModes> points, double step) {
        this.points = points;
        this.step = step;
    }

    double lostPower() {
        return lostPower;
    }

    int modes() {
        return modes;
    }

    long values() {
        return values;
    }

    /** The number of sums of each class that {@link #write} needs of each point. */
    int sums() {
        return points.size() + EXTRA_SUMS;
    }

    /** Writes the labels, the longest series first; the number of rows; and for each r the rows of W and of the c. */
    void write(DataOutputStream out, int modeClass, ModeKernel kernel, double[][] sums) throws IOException {
        double[][] u =
                new RRQRDecomposition(MatrixUtils.createRealMatrix(sums)).getQ().getData();
        List<Series> all = series(modeClass, u);
        all.sort(Comparator.comparingInt(series -> -series.re.length));
        modes += all.size();
        out.writeInt(all.size());
        long previous = 0;
        for (Series series : all) {
            out.writeLong(series.label - previous);
            previous = series.label;
        }
        double[][] w = new double[all.isEmpty() ? 0 : all.get(0).re.length][];
        Arrays.setAll(w, r -> Arrays.stream(u).mapToDouble(row -> row[r]).toArray());
        kernel.factorised().solve(w);
        out.writeInt(w.length);
        for (int r = 0; r < w.length; r++) {
            int term = r;
            double[] row = all.stream()
                    .takeWhile(series -> series.re.length > term)
                    .flatMapToDouble(series -> DoubleStream.of(series.re[term], series.im[term]))
                    .toArray();
            BinaryForm.writeRounded(
                    out, w[r], WEIGHT_ROUNDING * step / (points.size() * Math.max(step, MathArrays.safeNorm(row))));
            BinaryForm.writeRounded(out, row, step);
            values += row.length / 2;
        }
    }

    /** The c of each mode of a class that has any, by rising label. The labels of all the points are merged as they are met. */
    private List<Series> series(int modeClass, double[][] u) {
        int[] next = new int[points.size()];
        List<Series> all = new ArrayList<>();
        for (long label : points.stream()
                .flatMapToLong(point -> Arrays.stream(point.labels()))
                .filter(label -> OrbitalMode.classOf(label) == modeClass)
                .distinct()
                .sorted()
                .toArray()) {
            double[] re = new double[u.length];
            double[] im = new double[u.length];
            for (int i = 0; i < next.length; i++) {
                long[] labels = points.get(i).labels();
                while (next[i] < labels.length && labels[next[i]] < label) {
                    next[i]++;
                }
                if (next[i] < labels.length && labels[next[i]] == label) {
                    RowSums.add(re, points.get(i).values()[2 * next[i]], u[i], 0, u.length);
                    RowSums.add(im, points.get(i).values()[2 * next[i] + 1], u[i], 0, u.length);
                }
            }
            // A last coefficient that barely rounds to a step is not worth the zeros before it.
            int length = u.length;
            while (length > 0 && Math.max(Math.abs(re[length - 1]), Math.abs(im[length - 1])) < step) {
                length--;
            }
            for (int r = 0; r < u.length; r++) {
                lostPower += r < length
                        ? Math.pow(Math.IEEEremainder(re[r], step), 2) + Math.pow(Math.IEEEremainder(im[r], step), 2)
                        : re[r] * re[r] + im[r] * im[r];
            }
            if (length > 0) {
                all.add(new Series(label, Arrays.copyOf(re, length), Arrays.copyOf(im, length)));
            }
        }
        return all;
    }
}
