package org.kerrgrid.evolver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.detector.Channel;
import org.kerrgrid.evolver.internal.detector.DerivativeProducts;
import org.kerrgrid.evolver.internal.detector.DetectedSum;
import org.kerrgrid.evolver.internal.detector.Differences;
import org.kerrgrid.evolver.internal.detector.PreparedData;
import org.kerrgrid.evolver.internal.detector.SampleRange;
import org.kerrgrid.surrogate.internal.firstorder.Lazy;

/**
 * The log-likelihood −½⟨d − h, d − h⟩ of signals h, for data d in LISA's channels. With N samples, and tildes for the step
 * times the FFT,
 *
 * <pre>
 * ⟨a, b⟩ = 4/(N step) Σ Re conj(ã) b̃/S
 * </pre>
 *
 * summed over A, E and T and over the positive frequencies that LISA {@link Lisa#hears}. The data are prepared once, and a
 * call samples a long signal only at its two ends. Threads may share a likelihood.
 */
public final class Likelihood {
    /** Preparing this many samples takes some 6 GB. */
    private static final int MAX_SAMPLES = 1 << 25;

    private final Lisa lisa;
    private final SampleRange all;

    /** Of A + iE and of T. A Fisher matrix does not need them. */
    private final Lazy<List<PreparedData>> prepared;

    /**
     * A Fisher matrix ⟨∂_i h, ∂_j h⟩. The row of a parameter that cannot be moved to either side is NaN.
     *
     * @param doubled the same from steps that are twice as long
     * @param steps those of the finite differences; 0 for a parameter that has no effect
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Fisher(double[][] matrix, double[][] doubled, double[] steps) {
        /** The largest change of an element between the two, over the root of the two diagonal ones. */
        public double error() {
            double largest = 0;
            for (int i = 0; i < steps.length; i++) {
                for (int j = 0; j < steps.length; j++) {
                    double size = Math.sqrt(matrix[i][i] * matrix[j][j]);
                    largest = size > 0 ? Math.max(largest, Math.abs(matrix[i][j] - doubled[i][j]) / size) : largest;
                }
            }
            return largest;
        }
    }

    /**
     * The likelihood for some data.
     *
     * @param data for each of LISA's channels, its samples at the times first + i · step of the signals, in seconds
     */
    public Likelihood(Lisa lisa, double[][] data, double first, double step) {
        if (!(step > 0 && Double.isFinite(first + step))) {
            throw new BadInputException(
                    "dt = " + step + " from t = " + first + " gives no times; give a positive number of seconds");
        }
        if (data.length != lisa.channels().length() || Stream.of(data).anyMatch(row -> row.length != data[0].length)) {
            throw new BadInputException("the data have " + data.length
                    + " rows; give one of the same length for each of " + lisa.channels());
        }
        if (data[0].length < 2 || data[0].length > MAX_SAMPLES) {
            throw new BadInputException("the data have " + data[0].length + " samples; give 2 to " + MAX_SAMPLES);
        }
        for (int c = 0; c < data.length; c++) {
            for (int i = 0; i < data[c].length; i++) {
                if (!Double.isFinite(data[c][i])) {
                    throw new BadInputException("sample %d of the channel %s is %s; give finite data, without gaps"
                            .formatted(i, lisa.channels().charAt(c), data[c][i]));
                }
            }
        }
        this.lisa = lisa;
        all = new SampleRange(first, step, 0, data[0].length);
        List<double[]> rows = new ArrayList<>(independent(lisa, data));
        prepared = new Lazy<>(() -> {
            List<PreparedData> both = new ArrayList<>();
            both.add(new PreparedData(new double[][] {rows.get(0), rows.get(1)}, all, lisa.sensitivity(Channel.A)));
            if (rows.size() > 2) {
                both.add(new PreparedData(
                        new double[][] {rows.get(2), new double[all.to()]}, all, lisa.sensitivity(Channel.T)));
            }
            rows.clear();
            return both;
        });
    }

    /** A copy of the data as A, E and perhaps T. */
    private static List<double[]> independent(Lisa lisa, double[][] data) {
        if (!lisa.channels().equals("XYZ")) {
            return Stream.of(data).map(double[]::clone).toList();
        }
        return lisa.independent().stream()
                .map(c -> IntStream.range(0, data[0].length)
                        .mapToDouble(
                                i -> c.factor(0) * data[0][i] + c.factor(1) * data[1][i] + c.factor(2) * data[2][i])
                        .toArray())
                .toList();
    }

    /** The duration of the data in sidereal years, for {@link EmriGenerator#generate}. */
    public double years() {
        return (all.to() - 1) * all.step() / EmriGenerator.YEAR_SECONDS;
    }

    /** Prepares the data now, and not at the first call. */
    public void prepare() {
        var unused = prepared.get();
    }

    /** The log-likelihood of a strain at the solar-system barycentre. */
    public double of(Signal signal) {
        List<DetectedSum> sums = lisa.detectIndependent(signal);
        double total = 0;
        for (int i = 0; i < sums.size(); i++) {
            total += prepared.get().get(i).logLikelihood(sums.get(i));
        }
        return total;
    }

    /**
     * The Fisher matrix at a source, by finite differences whose steps are found by trial.
     *
     * @param signals the signal for some parameters. It refuses those outside its domain, and the differences are then
     *     one-sided
     * @param scales the size of each parameter: 1 for an angle, and its value for a mass. No step exceeds a hundredth of it
     */
    public Fisher fisher(Function<double[], Signal> signals, double[] source, double[] scales) {
        List<DetectedSum> centre = lisa.detectIndependent(signals.apply(source.clone()));
        List<Differences> derivatives = new ArrayList<>();
        for (int i = 0; i < source.length; i++) {
            int index = i;
            DoubleFunction<List<DetectedSum>> moved = offset -> {
                double[] values = source.clone();
                values[index] += offset;
                return lisa.detectIndependent(signals.apply(values));
            };
            derivatives.add(Objects.requireNonNullElse(
                    Differences.of(moved, centre, scales[i], all), new Differences(Double.NaN, List.of())));
        }
        double[] steps = derivatives.stream().mapToDouble(Differences::step).toArray();
        double[][][] matrices = new double[2][steps.length][steps.length];
        for (double[][] matrix : matrices) {
            for (int i = 0; i < steps.length; i++) {
                for (int j = 0; j < steps.length; j++) {
                    matrix[i][j] = Double.isNaN(steps[i] + steps[j]) ? Double.NaN : 0;
                }
            }
        }
        for (int s = 0; s < centre.size(); s++) {
            DerivativeProducts.addTo(
                    matrices,
                    derivatives,
                    s,
                    all,
                    lisa.sensitivity(centre.get(s).channels().get(0)));
        }
        return new Fisher(matrices[0], matrices[1], steps);
    }
}
