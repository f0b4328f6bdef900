package org.kerrgrid.evolver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.harmonics.SphericalHarmonics;
import org.kerrgrid.modes.ModeIndex;

/** Times a year of an eccentric, inclined waveform through the public API; see scripts/benchmark-evolver. */
public final class WaveformBenchmark {
    static final Binary BINARY = new Binary(1e6, 10);
    static final Orbit START = new Orbit(0.9, 8, 0.4, 0.6);
    static final double YEARS = 1.06;
    static final double STEP = 10;
    static final double THETA = 1;

    private static final int PLAIN_SAMPLES = 256;

    private WaveformBenchmark() {}

    /** The orbits of that inspiral from a file, which is made if it is missing. */
    static SolvedOrbits orbits(Path file) {
        if (!Files.exists(file)) {
            Evolver.direct(BINARY)
                    .withAmplitudes(true)
                    .withYears(YEARS)
                    .evolve(START)
                    .solvedOrbits()
                    .write(file);
        }
        return SolvedOrbits.read(file);
    }

    /** The argument is the file of the solved orbits. */
    public static void main(String[] args) {
        SolvedOrbits orbits = orbits(Path.of(args[0]));
        Amplitudes amplitudes = orbits.amplitudes();
        Evolver evolver = Evolver.of(orbits, BINARY).withYears(YEARS);
        Inspiral inspiral = evolver.evolve(START);
        int samples = (int) (inspiral.seconds() / STEP) + 1;
        double[][] h = new double[2][samples];

        long begin = System.nanoTime();
        Signal signal = strain(inspiral, amplitudes, Waveform.DEFAULT_POWER_SHARE);
        signal.sample(0, STEP, h[0], h[1]);
        double first = (System.nanoTime() - begin) * 1e-9;
        DoubleSupplier call = () -> {
            strain(evolver.evolve(START), amplitudes, Waveform.DEFAULT_POWER_SHARE)
                    .sample(0, STEP, h[0], h[1]);
            return h[0][samples - 1];
        };
        // The first round is the compiler's, which takes one of the processors.
        double early = EvolverBenchmark.median(call);
        double whole = EvolverBenchmark.median(call);
        double choice =
                EvolverBenchmark.median(() -> strain(evolver.evolve(START), amplitudes, Waveform.DEFAULT_POWER_SHARE)
                        .modes());
        System.out.printf(
                "%d samples of %d modes on %d processors: %.2f s, of which %.2f s before the first sample; the first call"
                        + " %.2f s, and the next few %.2f s%n",
                samples, signal.modes(), Runtime.getRuntime().availableProcessors(), whole, choice, first, early);

        double plain = plainSeconds(signal.modeIndices(), amplitudes, inspiral) * samples;
        System.out.printf(
                "a sine and cosine for each mode and sample, on one: %.0f s; ratio %.0f%n", plain, plain / whole);

        double[][] all = new double[2][samples];
        Signal everyMode = strain(inspiral, amplitudes, 1);
        everyMode.sample(0, STEP, all[0], all[1]);
        double lost = 0;
        double total = 0;
        for (int i = 0; i < samples; i++) {
            lost += Math.pow(h[0][i] - all[0][i], 2) + Math.pow(h[1][i] - all[1][i], 2);
            total += all[0][i] * all[0][i] + all[1][i] * all[1][i];
        }
        System.out.printf("power lost against all %d modes: %.1e%n", everyMode.modes(), lost / total);

        double[] hertz = new double[samples / 2 + 1];
        Arrays.setAll(hertz, i -> i / (samples * STEP));
        System.out.printf(
                "the spectrum at %d frequencies: %.1f s%n",
                hertz.length,
                EvolverBenchmark.median(() -> signal.spectrum(hertz, 0).plus()[0]));
    }

    private static Signal strain(Inspiral inspiral, Amplitudes amplitudes, double share) {
        return Waveform.of(inspiral, amplitudes, 1, share).strain(THETA, 0);
    }

    /**
     * The time for one sample of a plain sum. It is spared all else: its amplitudes and frequencies are constant, and it
     * leaves out the mirror modes.
     */
    private static double plainSeconds(List<ModeIndex> modes, Amplitudes amplitudes, Inspiral inspiral) {
        Sample.Components omega = inspiral.at(0).frequencies();
        Triple advance = new Triple(omega.r(), omega.theta(), omega.phi()).times(STEP / BINARY.timeUnit());
        List<Complex> terms = modes.stream()
                .map(i -> amplitudes.at(START, i).multiply(SphericalHarmonics.value(-2, i.l(), i.m(), THETA)))
                .toList();
        return EvolverBenchmark.median(() -> {
                    double[] real = new double[PLAIN_SAMPLES];
                    double[] imaginary = new double[PLAIN_SAMPLES];
                    for (int mode = 0; mode < terms.size(); mode++) {
                        ModeIndex index = modes.get(mode);
                        double rate = new Triple(index.n(), index.k(), index.m()).dot(advance);
                        double re = terms.get(mode).getReal();
                        double im = terms.get(mode).getImaginary();
                        for (int i = 0; i < PLAIN_SAMPLES; i++) {
                            double cos = Math.cos(rate * i);
                            double sin = Math.sin(rate * i);
                            real[i] += re * cos + im * sin;
                            imaginary[i] += im * cos - re * sin;
                        }
                    }
                    return real[PLAIN_SAMPLES - 1] + imaginary[PLAIN_SAMPLES - 1];
                })
                / PLAIN_SAMPLES;
    }
}
