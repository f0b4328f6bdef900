package org.kerrgrid.evolver;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;

/** Compares the likelihood with the sum over the FFT of the samples; see scripts/checks/waveforms. */
public final class LikelihoodCheck {
    private static final double SNR = 50;
    private static final double AIM = 0.1;

    /** m1, m2, p0, e0, the number of samples and their step. The second and the last plunge. */
    private static final double[][] CASES = {
        {1e6, 10, 5.6, 0.1, 1 << 16, 10},
        {1e6, 10, 5.6, 0.1, 1 << 19, 10},
        {2e5, 20, 11, 0.15, 1 << 18, 5},
        {1e6, 10, 9, 0.18, 1 << 19, 10},
        {3e5, 30, 7, 0.12, 1 << 17, 5}
    };

    private LikelihoodCheck() {}

    /** The argument is the quickstart grid or its pack. */
    public static void main(String[] args) {
        Snapshot snapshot = StoredGrid.open(Path.of(args[0])).latest();
        EmriGenerator generator = EmriGenerator.of(InterpolatedGrid.read(snapshot), Amplitudes.read(snapshot));
        Lisa lisa = new Lisa().withChannels("AE");
        Random random = new Random(1);
        DoubleStream.Builder errors = DoubleStream.builder();
        for (double[] c : CASES) {
            for (int trial = 0; trial < 4; trial++) {
                double[] v = random.doubles(7, 0, Math.PI).toArray();
                double[][] data = new double[2][(int) c[4]];
                double years = (c[4] - 1) * c[5] / EmriGenerator.YEAR_SECONDS;
                var source = new EmriParameters(
                        c[0], c[1], 0.6, c[2], c[3], 0.9, 1, v[0], 2 * v[1], v[2], 2 * v[3], 2 * v[4], 2 * v[5],
                        2 * v[6]);
                Signal signal = generator.generate(source, years).signal();
                lisa.observe(signal, 0, c[5], data);
                // The data are the signal, so the plain sum is zero.
                errors.add(
                        Math.abs(new Likelihood(lisa, data, 0, c[5]).of(signal)) * Math.pow(SNR / lisa.snr(signal), 2));
            }
        }
        double[] sorted = errors.build().sorted().toArray();
        double worst = sorted[sorted.length - 1];
        System.out.printf(
                "the log-likelihood at a signal-to-noise ratio of %.0f is off by %.3f in the median, and by %.3f at most%n",
                SNR, sorted[sorted.length / 2], worst);
        System.exit(worst < AIM ? 0 : 1);
    }
}
