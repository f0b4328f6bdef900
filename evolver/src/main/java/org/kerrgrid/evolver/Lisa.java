package org.kerrgrid.evolver;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.detector.Channel;
import org.kerrgrid.evolver.internal.detector.Constellation;
import org.kerrgrid.evolver.internal.detector.DetectedSum;
import org.kerrgrid.evolver.internal.detector.HarmonicPower;
import org.kerrgrid.evolver.internal.detector.InstrumentNoise;
import org.kerrgrid.evolver.internal.detector.Interferometer;
import org.kerrgrid.evolver.internal.detector.SampleRange;
import org.kerrgrid.evolver.internal.detector.TabulatedConstellation;
import org.kerrgrid.evolver.internal.detector.WaveFrame;
import org.kerrgrid.evolver.internal.waveform.Sampling;
import org.kerrgrid.evolver.internal.waveform.Synthesis;
import org.kerrgrid.schemas.internal.input.Names;

/**
 * LISA: its channels of time-delay interferometry, in units of relative frequency, and their noise. Each {@code with} method
 * returns a changed copy, and threads may share one.
 */
public final class Lisa {
    private static final List<String> CHANNEL_SETS = List.of("AET", "AE", "XYZ");

    // These change only while a copy is made.
    private String channels = CHANNEL_SETS.get(0);
    private int generation = 2;
    private Constellation orbits = Constellation.equalArms();
    private @Nullable Double start;
    private InstrumentNoise noise = InstrumentNoise.MODELS.get(0);
    private double lowest = 1e-4;
    private double highest = 1;

    /** A, E and T of the second generation, with equal arms on analytic orbits, and the noise of LISA's requirements. */
    public Lisa() {}

    private Lisa with(Consumer<Lisa> change) {
        Lisa copy = new Lisa();
        copy.channels = channels;
        copy.generation = generation;
        copy.orbits = orbits;
        copy.start = start;
        copy.noise = noise;
        copy.lowest = lowest;
        copy.highest = highest;
        change.accept(copy);
        return copy;
    }

    /** "AET", "AE" or "XYZ". */
    public Lisa withChannels(String names) {
        return with(copy -> copy.channels = Names.choose("set of channels", names, CHANNEL_SETS, known -> known));
    }

    /** 1 or 2. */
    public Lisa withGeneration(int number) {
        if (number != 1 && number != 2) {
            throw new BadInputException(
                    "there is no generation " + number + " of time-delay interferometry; give 1 or 2");
        }
        return with(copy -> copy.generation = number);
    }

    /** The orbits in a file of lisaorbits 2 or 3. Signals start at its first row. */
    public Lisa withOrbits(Path file) {
        return with(copy -> copy.orbits = TabulatedConstellation.read(file));
    }

    /**
     * Orbits from a table. Signals start at t = 0 or, if it does not cover that, at its first row.
     *
     * @param metres from the solar-system barycentre on ecliptic axes: x, y and z of each spacecraft at each time in turn
     */
    public Lisa withOrbits(double[] seconds, double[] metres) {
        return with(copy -> copy.orbits = TabulatedConstellation.of(seconds, metres));
    }

    /** The time on the orbits' clock, in seconds, at which a signal has t = 0, or its {@link Inspiral#delaySeconds} begin. */
    public Lisa withStart(double seconds) {
        if (!(Math.abs(seconds) <= 1e11)) {
            throw new BadInputException("the start " + seconds + " is out of range; give seconds up to 1e11");
        }
        return with(copy -> copy.start = seconds);
    }

    /** The levels of the noise: "scirdv1" for the requirements, or "sangria" for those of that data challenge. */
    public Lisa withNoise(String name) {
        return with(
                copy -> copy.noise = Names.choose("noise model", name, InstrumentNoise.MODELS, InstrumentNoise::name));
    }

    /** The frequencies that count in {@link #snr} and in a {@link Likelihood}; by default 10⁻⁴ to 1 Hz. */
    public Lisa withBand(double fromHertz, double toHertz) {
        if (!(fromHertz > 0 && toHertz > fromHertz)) {
            throw new BadInputException(
                    "from " + fromHertz + " to " + toHertz + " is not a band; give positive hertz, the lower first");
        }
        return with(copy -> {
            copy.lowest = fromHertz;
            copy.highest = toHertz;
        });
    }

    /** A letter for each. */
    public String channels() {
        return channels;
    }

    public int generation() {
        return generation;
    }

    /** The one-sided spectral density of each channel at some frequencies, for equal arms. At 0 it is infinite. */
    public double[][] psd(double[] hertz) {
        for (double f : hertz) {
            if (!Double.isFinite(f)) {
                throw new BadInputException("f = " + f + " is not a frequency; give a number of hertz");
            }
        }
        return parse(channels).stream()
                .map(channel -> Arrays.stream(hertz)
                        .map(f -> f == 0 ? Double.POSITIVE_INFINITY : noise.density(channel, generation, Math.abs(f)))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Whether a frequency counts: it is in the band, and more than 1 mHz from the zeros of the {@link #psd}. */
    public boolean hears(double hertz) {
        double f = Math.abs(hertz);
        return f >= lowest && f <= highest && !InstrumentNoise.isNearZero(generation, f);
    }

    /**
     * Fills an array for each channel with its samples at the times first + i · step, in seconds. They are zero where the
     * signal has ended.
     *
     * @param signal a strain at the solar-system barycentre
     */
    public void observe(Signal signal, double first, double step, double[][] samples) {
        if (!(step > 0 && Double.isFinite(first + step))
                || samples.length != channels.length()
                || Stream.of(samples).anyMatch(channel -> channel.length != samples[0].length)) {
            throw new BadInputException(
                    "give a finite time, a positive step, and an array of one length for each of " + channels);
        }
        int row = 0;
        for (DetectedSum sum : detect(signal, parse(channels))) {
            double[] real = samples[row++];
            double[] imaginary = sum.channels().size() > 1 ? samples[row++] : new double[real.length];
            SampleRange range = new SampleRange(first, step, 0, real.length).within(sum.phases());
            for (double[] part : List.of(real, imaginary)) {
                Arrays.fill(part, 0, range.from(), 0);
                Arrays.fill(part, range.to(), part.length, 0);
            }
            new Synthesis(sum).sample(first, step, range.from(), range.to(), real, imaginary);
        }
    }

    /**
     * The signal-to-noise ratio of all the channels together, over the frequencies that it {@link #hears}. It is that of the
     * waves themselves, without the power that abrupt ends spread over the spectrum of their samples.
     */
    public double snr(Signal signal) {
        double seconds = signal.inspiral().seconds();
        double step = Math.min(Math.abs(seconds) / 1e4, 0.4 / signal.highestFrequency());
        SampleRange all = new SampleRange(Math.min(0, seconds), step, 0, Sampling.count(step, seconds));
        double square = 0;
        for (DetectedSum sum : detectIndependent(signal)) {
            square += new HarmonicPower(step, sensitivity(sum.channels().get(0))).of(sum, all.within(sum.phases()));
        }
        return Math.sqrt(Math.max(0, square));
    }

    private static List<Channel> parse(String names) {
        return names.chars()
                .mapToObj(letter -> Channel.valueOf(Character.toString(letter)))
                .toList();
    }

    /** The combinations of the channels whose noises are independent. */
    List<Channel> independent() {
        return parse(channels.equals("AE") ? "AE" : "AET");
    }

    /** 1/S at the frequencies that it hears, and 0 at others. */
    DoubleUnaryOperator sensitivity(Channel channel) {
        return f -> hears(f) ? 1 / noise.density(channel, generation, f) : 0;
    }

    /** The signal in A + iE and, if there are three channels, in T. */
    List<DetectedSum> detectIndependent(Signal signal) {
        return detect(signal, independent());
    }

    private List<DetectedSum> detect(Signal signal, List<Channel> wanted) {
        Sky sky = signal.sky();
        if (sky == null) {
            throw new BadInputException(
                    "this signal is in the frame of its source, and has no place in the sky; make it"
                            + " from the four angles in the sky, and in the frame of the detector");
        }
        Interferometer lisa = new Interferometer(
                orbits,
                (start == null ? orbits.start() : start) + signal.inspiral().delaySeconds(),
                generation,
                WaveFrame.from(sky.qS(), sky.phiS()));
        boolean plunges = signal.inspiral().stopReason() == StopReason.SEPARATRIX;
        return Stream.of(wanted.subList(0, 2), wanted.subList(2, wanted.size()))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> new DetectedSum(signal.sum(), plunges, lisa, pair))
                .toList();
    }
}
