package org.kerrgrid.surrogate.internal.modes;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.util.MathArrays;
import org.kerrgrid.surrogate.internal.fitted.FitFile;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;
import org.kerrgrid.surrogate.internal.regression.Cholesky;
import org.kerrgrid.surrogate.internal.regression.PointChoice;
import org.kerrgrid.surrogate.internal.regression.RowSums;

/**
 * How the amplitudes of one patch are interpolated, and how well: a {@link ModeKernel} for each class, and the error near each
 * point. The sketches alone give it.
 *
 * <p>Each point is left out in turn, and the misses set the scale of the regression's own variance around it. The error near a
 * point is that variance halfway to its nearest neighbours.
 */
public final class ModeModel {
    /** The most points of a patch. */
    public static final int MOST_POINTS = 300;

    private static final int NEIGHBOURS = 6;

    /** The class whose distances say which points are near. */
    private static final int PLAIN = 0;

    private final List<double[]> points;
    private final List<ModeKernel> kernels;

    /** Near each point, Σ |δB|²/Σ |B|². */
    private final double[] errorPowers;

    private ModeModel(List<double[]> points, List<ModeKernel> kernels, double[] errorPowers) {
        this.points = points;
        this.kernels = kernels;
        this.errorPowers = errorPowers;
    }

    public static ModeModel of(List<Sketch> sketches) {
        List<double[]> points = sketches.stream()
                .map(sketch -> OrbitNumber.of(sketch.orbit().orbit()))
                .toList();
        ModeModel model = new ModeModel(points, new ArrayList<>(), new double[points.size()]);
        double[] squares = sketches.stream().mapToDouble(Sketch::lostPower).toArray();
        for (int c = 0; c < OrbitalMode.CLASSES; c++) {
            int modeClass = c;
            double[][] sums = MatrixUtils.createRealMatrix(sketches.stream()
                            .map(sketch -> sketch.sums()[modeClass])
                            .toArray(double[][]::new))
                    .transpose()
                    .getData();
            model.kernels.add(ModeKernel.likeliest(c, points, sums));
            RowSums.add(squares, 1, model.squaredErrors(model.kernels.get(c), sums), 0, squares.length);
        }
        Arrays.setAll(model.errorPowers, i -> squares[i] / sketches.get(i).power());
        return model;
    }

    private double[] squaredErrors(ModeKernel kernel, double[][] sums) {
        Cholesky matrix = kernel.factorised();
        double[] inverse = matrix.inverseDiagonal();
        matrix.solve(sums);
        // The squared miss of a point that is left out, over the variance that is expected of it.
        double[] misses = new double[points.size()];
        Arrays.setAll(
                misses,
                i -> Arrays.stream(sums)
                                .mapToDouble(weights -> weights[i] * weights[i])
                                .sum()
                        / inverse[i]);
        double[] squares = new double[points.size()];
        for (int i = 0; i < squares.length; i++) {
            double[] own = kernel.scaledAt(i);
            List<Integer> nearest = IntStream.range(0, squares.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> ModeKernel.squaredDistance(own, kernel.scaledAt(k))))
                    .limit(NEIGHBOURS + 1)
                    .toList();
            double[] here = points.get(i);
            double variance = nearest.stream()
                    .skip(1)
                    .mapToDouble(k -> {
                        double[] halfway = MathArrays.scale(0.5, MathArrays.ebeAdd(here, points.get(k)));
                        double[] explained = kernel.covariances(halfway);
                        matrix.whiten(explained);
                        return Math.max(
                                0,
                                Math.pow(kernel.factor(halfway), 2)
                                        - RowSums.dot(explained, explained, explained.length));
                    })
                    .average()
                    .orElse(1);
            squares[i] = variance
                    * nearest.stream().mapToDouble(k -> misses[k]).average().orElseThrow();
        }
        return squares;
    }

    /** The estimated Σ |δB|²/Σ |B|² at an orbit with these {@link OrbitNumber}s, which is twice the mismatch. */
    public double errorPower(double[] numbers) {
        ModeKernel kernel = kernels.get(PLAIN);
        double[] t = kernel.scaled(numbers);
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < errorPowers.length; i++) {
            double square = 1e-12 + ModeKernel.squaredDistance(t, kernel.scaledAt(i));
            double weight = 1 / (square * square * square * square);
            sum += weight * errorPowers[i];
            weights += weight;
        }
        return sum / weights;
    }

    /** The positions of the candidates, given by their {@link OrbitNumber}s, at which more points help most. */
    public List<Integer> choose(List<double[]> placed, List<double[]> candidates, double[] weights, int count) {
        // The eccentric modes are the hardest, unless there are none.
        int modeClass = candidates.stream().anyMatch(at -> OrbitNumber.E2.in(at) > 0) ? PLAIN + 1 : PLAIN;
        ModeKernel kernel = new ModeKernel(PLAIN, placed, kernels.get(modeClass).parameters());
        double[][] explained = candidates.stream().map(kernel::covariances).toArray(double[][]::new);
        kernel.factorised().whiten(explained);
        double[][] scaled = candidates.stream().map(kernel::scaled).toArray(double[][]::new);
        double square = Math.pow(kernel.factor(candidates.get(0)), 2);
        double[][] covariance = new double[scaled.length][scaled.length];
        for (int i = 0; i < scaled.length; i++) {
            for (int k = 0; k <= i; k++) {
                covariance[i][k] = square * ModeKernel.correlation(scaled[i], scaled[k])
                        - RowSums.dot(explained[i], explained[k], placed.size());
                covariance[k][i] = covariance[i][k];
            }
        }
        return PointChoice.choose(covariance, i -> kernel.noise(), weights, count);
    }

    ModeKernel kernel(int modeClass) {
        return kernels.get(modeClass);
    }

    void write(DataOutputStream out) throws IOException {
        BinaryForm.write(out, errorPowers);
        for (double[] point : points) {
            BinaryForm.write(out, point);
        }
        for (ModeKernel kernel : kernels) {
            BinaryForm.write(out, kernel.parameters());
        }
    }

    static ModeModel read(DataInputStream in) throws IOException {
        ModeModel model = new ModeModel(new ArrayList<>(), new ArrayList<>(), BinaryForm.read(in));
        for (int i = 0; i < model.errorPowers.length; i++) {
            model.points.add(BinaryForm.read(in));
        }
        for (int c = 0; c < OrbitalMode.CLASSES; c++) {
            model.kernels.add(new ModeKernel(c, model.points, BinaryForm.read(in)));
        }
        return model;
    }

    /** The file of the model of some sketches, with those. */
    public static byte[] file(List<Sketch> sketches) {
        return FitFile.MODEL.write(out -> {
            of(sketches).write(out);
            Sketch.write(out, sketches);
        });
    }

    public static ModeModel read(byte[] file) {
        return FitFile.MODEL.read(file, ModeModel::read);
    }
}
