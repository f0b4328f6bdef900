package org.kerrgrid.evolver.internal.detector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.kerrgrid.evolver.internal.waveform.Fft;
import org.kerrgrid.evolver.internal.waveform.SmoothStep;
import org.kerrgrid.evolver.internal.waveform.Synthesis;

/**
 * The products ⟨∂_i z, ∂_j z⟩ of the {@link Differences} of a signal. So that memory does not grow with its length, they are
 * summed over overlapping segments, under smooth windows whose squares add up to 1.
 */
public final class DerivativeProducts {
    private static final int SEGMENT = 1 << 16;
    private static final int OVERLAP = 1 << 12;

    private DerivativeProducts() {}

    /**
     * Adds the products to two matrices: that of the differences at one step, and that at two. Only the samples that all
     * the signals have count, since a plunge moves with the parameters.
     *
     * @param signal the position of the signal among those of each point
     * @param sensitivity 1/S as a function of hertz
     */
    public static void addTo(
            double[][][] matrices,
            List<Differences> derivatives,
            int signal,
            SampleRange all,
            DoubleUnaryOperator sensitivity) {
        SampleRange range = all;
        List<List<Synthesis>> syntheses = new ArrayList<>();
        for (Differences derivative : derivatives) {
            List<DetectedSum> sums = derivative.points().stream()
                    .map(point -> point.signals().get(signal))
                    .toList();
            for (DetectedSum sum : sums) {
                range = range.within(sum.phases());
            }
            syntheses.add(sums.stream().map(Synthesis::new).toList());
        }
        double[] roots = Arrays.stream(PreparedData.weights(SEGMENT, all.step(), sensitivity))
                .map(Math::sqrt)
                .toArray();
        int count = derivatives.size();
        for (int first = range.from() - OVERLAP; first < range.to(); first += SEGMENT - OVERLAP) {
            SampleRange segment = range.between(Math.max(range.from(), first), Math.min(range.to(), first + SEGMENT));
            int offset = segment.from() - first;
            double[][][][] whitened = new double[count][][][];
            Tasks.forEach(
                    count, i -> whitened[i] = whitened(derivatives.get(i), syntheses.get(i), segment, offset, roots));
            Tasks.forEach(count, i -> {
                for (int j = 0; j <= i; j++) {
                    for (int m = 0; m < 2; m++) {
                        matrices[m][i][j] += dot(whitened[i][m], whitened[j][m]);
                        matrices[m][j][i] = matrices[m][i][j];
                    }
                }
            });
        }
    }

    /** The weighted FFTs of the two differences on a segment, whose samples begin at an offset. */
    private static double[][][] whitened(
            Differences derivative, List<Synthesis> syntheses, SampleRange segment, int offset, double[] roots) {
        double[][][] both = new double[2][2][SEGMENT];
        for (int p = 0; p < syntheses.size(); p++) {
            Differences.Point point = derivative.points().get(p);
            double[][] samples = segment.of(syntheses.get(p));
            for (int part = 0; part < 2; part++) {
                for (int i = 0; i < segment.size(); i++) {
                    both[0][part][offset + i] += point.fine() * samples[part][i];
                    both[1][part][offset + i] += point.coarse() * samples[part][i];
                }
            }
        }
        for (int i = 0; i < OVERLAP; i++) {
            double window = Math.sin(Math.PI / 2 * SmoothStep.at((i + 0.5) / OVERLAP));
            for (double[][] difference : both) {
                for (double[] part : difference) {
                    part[i] *= window;
                    part[SEGMENT - 1 - i] *= window;
                }
            }
        }
        for (int m = 0; m < 2; m++) {
            both[m] = Fft.forward(both[m]);
            for (double[] part : both[m]) {
                Arrays.setAll(part, k -> part[k] * roots[k]);
            }
        }
        return both;
    }

    private static double dot(double[][] a, double[][] b) {
        double sum = 0;
        for (int k = 0; k < SEGMENT; k++) {
            sum += a[0][k] * b[0][k] + a[1][k] * b[1][k];
        }
        return sum;
    }
}
