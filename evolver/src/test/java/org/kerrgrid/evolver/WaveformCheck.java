package org.kerrgrid.evolver;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;

/** Checks Fisher matrices over three decades of step, and spectra against windowed FFTs; see scripts/checks/waveforms. */
public final class WaveformCheck {
    private static final double[] ON_GRID = {1e6, 10, 0.6, 8, 0.19, 0.9, 1, 0.8, 2, 1.3, 0.4, 1, 2, 3};
    private static final double[] DIRECT = {999_990, 10, 0.9, 8, 0.4, 0.6, 1, 0.8, 2, 1.3, 0.4, 1, 2, 3};

    private static boolean failed;

    private WaveformCheck() {}

    /** The arguments are the quickstart grid and a file for the orbits of {@link WaveformBenchmark}. */
    public static void main(String[] args) {
        Snapshot snapshot = StoredGrid.open(Path.of(args[0])).latest();
        EmriGenerator onGrid = EmriGenerator.of(InterpolatedGrid.read(snapshot), Amplitudes.read(snapshot));
        fisher("on the grid", onGrid, ON_GRID);

        SolvedOrbits orbits = WaveformBenchmark.orbits(Path.of(args[1]));
        Amplitudes amplitudes = orbits.amplitudes();
        EmriGenerator direct = EmriGenerator.of(binary -> Evolver.of(orbits, binary), inspiral -> amplitudes);
        fisher("on solved orbits", direct.withNoise(NoiseCurve.lisa()), DIRECT);

        EmriParameters source = FisherMatrix.parameters(DIRECT);
        EmriSignal all = direct.generate(source, 1.05);
        EmriSignal turning =
                direct.withModes(List.of(new ModeIndex(2, 0, 0, 2))).generate(source, 1.05);
        System.out.printf(
                "Omega_r at the start, 0.8 of the way along and at the end: %.5f, %.5f, %.5f%n",
                radialFrequency(all, 0), radialFrequency(all, 0.8), radialFrequency(all, 1));
        failed |= !(radialFrequency(all, 0.8) > Math.max(radialFrequency(all, 0), radialFrequency(all, 1)));
        for (double taper : new double[] {0, 0.01, 1}) {
            spectrum("all modes", all, taper);
            spectrum("the mode (2, 0, 0, 2), which turns", turning, taper);
        }
        System.exit(failed ? 1 : 0);
    }

    private static double radialFrequency(EmriSignal signal, double fraction) {
        return signal.inspiral().atProgress(fraction).frequencies().r();
    }

    private static void fisher(String name, EmriGenerator generator, double[] source) {
        double[] shares = {1e-3, 1e-2, 1e-4, 1e-5};
        List<FisherMatrix> matrices = FisherMatrix.of(generator, source, 1, 100, shares);
        for (int s = 1; s < shares.length; s++) {
            double distance = matrices.get(s).distanceTo(matrices.get(0));
            System.out.printf(
                    "Fisher matrix %s, steps that change h by %s against %s: elements differ by %.1e, standard"
                            + " deviations by %.1e%n",
                    name, shares[s], shares[0], distance, matrices.get(s).deviationsFrom(matrices.get(0)));
            failed |= !(distance < 0.01);
        }
    }

    /** The mismatch is in LISA's noise, with nothing shifted or turned to lessen it. */
    private static void spectrum(String name, EmriSignal signal, double taper) {
        double dt = 10;
        double duration = signal.inspiral().seconds();
        double[] h = signal.strain(dt, false);
        int size = 2 * Integer.highestOneBit(h.length / 2);
        double[] hertz = new double[size / 2];
        Arrays.setAll(hertz, i -> i / (size * dt));
        double[] noise = NoiseCurve.lisa().at(hertz);
        Spectrum spectrum = signal.spectrum(hertz, taper);
        double overlap = 0;
        double ofFft = 0;
        double ofSpectrum = 0;
        for (int part = 0; part < 2; part++) {
            double[][] fft = new double[2][size];
            for (int n = 0; n < h.length / 2; n++) {
                double flank = Math.min(n * dt, duration - n * dt) / (taper * duration / 2);
                double window = flank < 1 ? Math.pow(Math.sin(Math.PI / 2 * flank), 2) : 1;
                fft[0][n] = (part == 0 ? dt : -dt) * window * h[2 * n + part];
            }
            FastFourierTransformer.transformInPlace(fft, DftNormalization.STANDARD, TransformType.FORWARD);
            double[] given = part == 0 ? spectrum.plus() : spectrum.cross();
            for (int i = 0; i < hertz.length; i++) {
                overlap += (fft[0][i] * given[2 * i] + fft[1][i] * given[2 * i + 1]) / noise[i];
                ofFft += (fft[0][i] * fft[0][i] + fft[1][i] * fft[1][i]) / noise[i];
                ofSpectrum += (given[2 * i] * given[2 * i] + given[2 * i + 1] * given[2 * i + 1]) / noise[i];
            }
        }
        double mismatch = 1 - overlap / Math.sqrt(ofFft * ofSpectrum);
        System.out.printf(
                "spectrum of %s, taper %s: mismatch %.1e, ratio of norms %.7f%n",
                name, taper, mismatch, Math.sqrt(ofSpectrum / ofFft));
        failed |= !(mismatch < 1e-3);
    }
}
