package org.kerrgrid.evolver.internal.request;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.kerrgrid.evolver.EmriParameters;
import org.kerrgrid.evolver.EmriSignal;
import org.kerrgrid.evolver.Likelihood;
import org.kerrgrid.evolver.Lisa;
import org.kerrgrid.evolver.OutsideGridException;
import org.kerrgrid.evolver.Signal;

/** Log-likelihoods and Fisher matrices as Python asks for them, in the parameters of an {@link EmriRequest}. */
public final class LikelihoodRequest {
    /** A Fisher matrix whose elements change by more than this share with the step is pointed out. */
    private static final double NOTED_CHANGE = 0.01;

    /** The positions of m1, m2 and dist, and the number of the parameters that are not a force's. */
    private static final List<Integer> POSITIVE = List.of(0, 1, 6);

    private static final int PARAMETERS = 14;

    private final Likelihood likelihood;
    private final double step;

    /** For a generator that runs backwards, the data end at t = 0. Otherwise they start there. */
    public LikelihoodRequest(Lisa lisa, double[][] data, double step, boolean backwards) {
        this.step = step;
        int samples = data.length == 0 ? 0 : data[0].length;
        likelihood = new Likelihood(lisa, data, backwards ? (1 - samples) * step : 0, step);
    }

    /** In sidereal years. */
    public double years() {
        return likelihood.years();
    }

    /** The log-likelihood of a signal. */
    public double of(Signal signal, Consumer<String> warnings) {
        WaveformRequest.judgeStep(step, signal, warnings);
        return likelihood.of(signal);
    }

    /** Those of some sources on a grid, side by side; −∞ outside it. Warnings are given for the first that is inside. */
    public double[] of(List<EmriRequest> requests, GridSource grid, List<EmriParameters> sources) {
        likelihood.prepare();
        Thread caller = Thread.currentThread();
        ConcurrentSkipListMap<Integer, EmriSignal> first = new ConcurrentSkipListMap<>();
        double[] values = new double[sources.size()];
        List<RuntimeException> failures = new CopyOnWriteArrayList<>();
        IntStream.range(0, values.length).parallel().forEach(i -> {
            if (caller.isInterrupted() || !failures.isEmpty()) {
                failures.add(new CancellationException("interrupted"));
                return;
            }
            try {
                EmriSignal signal = requests.get(i).signal(grid, sources.get(i), years());
                values[i] = likelihood.of(signal.signal());
                first.put(i, signal);
                first.tailMap(first.firstKey(), false).clear();
            } catch (OutsideGridException outside) {
                values[i] = Double.NEGATIVE_INFINITY;
            } catch (RuntimeException failure) {
                failures.add(failure);
            }
        });
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
        first.forEach((i, signal) -> {
            requests.get(i).judge(signal, grid);
            WaveformRequest.judgeStep(step, signal.signal(), requests.get(i).warnings());
        });
        return values;
    }

    /**
     * The Fisher matrix in some of the parameters of a source.
     *
     * @param signals the signal for all the parameters
     * @param varied the positions of those parameters, which have these names
     */
    public Likelihood.Fisher fisher(
            Function<double[], Signal> signals,
            double[] source,
            int[] varied,
            List<String> names,
            Consumer<String> warnings) {
        double[] values = Arrays.stream(varied).mapToDouble(i -> source[i]).toArray();
        double[] scales = Arrays.stream(varied)
                .mapToDouble(i -> (POSITIVE.contains(i) || i >= PARAMETERS) && source[i] != 0 ? Math.abs(source[i]) : 1)
                .toArray();
        Likelihood.Fisher fisher = likelihood.fisher(
                moved -> {
                    double[] all = source.clone();
                    IntStream.range(0, varied.length).forEach(i -> all[varied[i]] = moved[i]);
                    return signals.apply(all);
                },
                values,
                scales);
        for (int i = 0; i < varied.length; i++) {
            double diagonal = fisher.matrix()[i][i];
            if (Double.isNaN(diagonal)) {
                warnings.accept(
                        names.get(i) + " cannot be moved to either side within the domain, so its row of the Fisher"
                                + " matrix is NaN; leave it out of `parameters`");
            } else if (Math.abs(fisher.doubled()[i][i] - diagonal) > NOTED_CHANGE * diagonal) {
                warnings.accept(
                        "the Fisher matrix has not converged in " + names.get(i) + ": the signal is not smooth in it"
                                + " here; move the source, or leave it out of `parameters`");
            }
        }
        return fisher;
    }
}
