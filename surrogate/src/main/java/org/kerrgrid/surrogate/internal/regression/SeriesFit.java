package org.kerrgrid.surrogate.internal.regression;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * A fitted series with its error. The error is a sum of some independent smooth functions of unknown sign. The
 * first is what the errors of the values do if they all have one sign, as those of truncated sums have. The others are
 * drawn from the distribution of the error of the fit, at the measured scale, and each has
 * a share of the ripples.
 */
public final class SeriesFit {
    /** The number of errors of a new fit. All but one are drawn. */
    public static final int ERRORS = 13;

    /**
     * The falloff is refined in so many steps on so many of the observations, which is quick, and then in some on all. Further
     * steps suit it to the smooth bulk of a patch, at the cost of a rough corner.
     */
    private static final int STEPS = 5;

    private static final int LAST_STEPS = 2;

    private static final int FEW = 300;

    /** The size of the ripples that the steps start from, over that of the function. */
    private static final double FIRST_RIPPLES = 1e-7;

    /** The errors imitate the ripples by waves with up to so many radians in a unit of each coordinate. */
    private static final double WAVE_NUMBER = 25;

    /** The steps in which the measured scale of the errors is found, and how far its logarithm may plausibly be from 0. */
    private static final int SCALE_STEPS = 30;

    private static final double SCALE_SPREAD = 0.4;

    /** A value counts towards the largest by as much as it exceeds so many of its errors. */
    private static final double SIGNIFICANT = 3;

    private final ChebyshevTerms terms;
    private final Falloff falloff;
    private final double unit;

    /** A constant that the series leaves out. */
    private final double offset;

    /** The factor by which the errors exceed those expected, which is measured by leaving out each observation in turn. */
    private final LogLinear scale;

    private final LogLinear ripples;
    private final double[] coefficients;
    private final double[][] errors;

    private SeriesFit(
            ChebyshevTerms terms,
            Falloff falloff,
            double unit,
            double offset,
            LogLinear scale,
            LogLinear ripples,
            double[] coefficients,
            double[][] errors) {
        this.terms = terms;
        this.falloff = falloff;
        this.unit = unit;
        this.offset = offset;
        this.scale = scale;
        this.ripples = ripples;
        this.coefficients = coefficients;
        this.errors = errors;
    }

    /**
     * Fits each function of at least one observation. They shape one falloff, so they should be of similar sizes. A single function
     * is fitted less its median.
     *
     * @param seed of the random errors; fits whose errors are to be independent need different ones
     */
    public static List<SeriesFit> of(List<Observation> given, Falloff usual, long seed) {
        int functions = given.get(0).values.length;
        double[] sorted = given.stream().mapToDouble(o -> o.values[0]).sorted().toArray();
        double offset = functions == 1 ? sorted[sorted.length / 2] : 0;
        List<Observation> observations = offset == 0
                ? given
                : given.stream()
                        .map(o -> new Observation(o.coordinates, o.noise, o.values[0] - offset))
                        .toList();
        double unit = observations.stream().mapToDouble(o -> o.noise).min().orElseThrow();
        for (Observation observation : observations) {
            for (double value : observation.values) {
                unit = Math.max(unit, Math.abs(value) - SIGNIFICANT * observation.noise);
            }
        }
        Falloff falloff = usual;
        LogLinear ripples = LogLinear.constant(given.get(0).coordinates.length, FIRST_RIPPLES * unit);

        for (int step = 0; step < STEPS + LAST_STEPS; step++) {
            Regression.Evidence evidence =
                    new Regression(step < STEPS ? thinned(observations, FEW) : observations, falloff, ripples, unit)
                    .new Evidence();
            falloff = evidence.improved(usual);
            ripples = evidence.improvedRipples();
        }

        Regression regression = new Regression(observations, falloff, ripples, unit);
        Regression.Evidence evidence = regression.new Evidence();
        Random random = new Random(seed);
        List<SeriesFit> fits = new ArrayList<>();
        for (int f = 0; f < functions; f++) {
            int function = f;
            double[][] errors = new double[ERRORS][];
            Arrays.setAll(
                    errors,
                    k -> k == 0
                            ? regression.through(o -> o.noise)
                            : MathArrays.scale(1 / Math.sqrt(ERRORS - 1), regression.randomError(random)));
            fits.add(new SeriesFit(
                    regression.terms(),
                    falloff,
                    unit,
                    offset,
                    scaleOf(observations, evidence.squaredMisses(f)),
                    ripples,
                    regression.through(o -> o.values[function]),
                    errors));
        }
        return fits;
    }

    /** The likeliest factor by which the errors exceed those expected, for normal misses with these squares. */
    private static LogLinear scaleOf(List<Observation> observations, double[] squaredMisses) {
        LogLinear scale = LogLinear.constant(observations.get(0).coordinates.length, 1);
        for (int step = 0; step < SCALE_STEPS; step++) {
            LogLinear last = scale;
            scale = scale.improved(
                    observations,
                    i -> squaredMisses[i] / Math.pow(last.at(observations.get(i).coordinates), 2) - 1,
                    i -> 2,
                    SCALE_SPREAD,
                    SCALE_SPREAD,
                    0.5);
        }
        return scale;
    }

    /** At most so many of some things, evenly spread through their list. */
    public static <T> List<T> thinned(List<T> all, int most) {
        int count = Math.min(all.size(), most);
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
    }

    public Falloff falloff() {
        return falloff;
    }

    /** The size of the largest value, to which the falloff is relative. */
    public double unit() {
        return unit;
    }

    /** The size of the ripples near a point. */
    public double ripplesAt(double[] t) {
        return ripples.at(t);
    }

    /** How many times the errors near a point exceed those that the falloff leads one to expect. */
    public double errorScale(double[] t) {
        return scale.at(t);
    }

    /** The derivative of the series in each coordinate, and then its value. */
    public double[] at(double[] t) {
        double[] sum = terms.sumWithSlopes(coefficients, t);
        sum[t.length] += offset;
        return sum;
    }

    public double valueAt(double[] t) {
        return terms.sum(coefficients, t) + offset;
    }

    public double errorValueAt(int index, double[] t) {
        return errorValue(index, t, terms.sum(errors[index], t));
    }

    private double errorValue(int index, double[] t, double sum) {
        return index == 0 ? sum : scale.at(t) * (sum + ripple(index, t));
    }

    /** A wave with one error's share of the ripples. Its slopes are left out, since they cancel along an inspiral. */
    private double ripple(int index, double[] t) {
        SplittableRandom random = new SplittableRandom(index + Double.doubleToLongBits(unit));
        double phase = random.nextDouble(2 * Math.PI);
        for (double coordinate : t) {
            phase += coordinate * random.nextDouble(-WAVE_NUMBER, WAVE_NUMBER);
        }
        return ripples.at(t) * Math.sqrt(2.0 / (errors.length - 1)) * Math.cos(phase);
    }

    /** One of the independent errors, in the form of {@link #at}. */
    public double[] errorAt(int index, double[] t) {
        double[] error = terms.sumWithSlopes(errors[index], t);
        if (index == 0) {
            return error;
        }
        error[t.length] += ripple(index, t);
        return scale.times(error, t);
    }

    /** The values of all the independent errors. */
    public double[] errorsAt(double[] t) {
        double[] values = terms.at(t);
        double[] sums = new double[errors.length];
        for (int k = 0; k < sums.length; k++) {
            sums[k] = errorValue(k, t, RowSums.dot(errors[k], values, values.length));
        }
        return sums;
    }

    public void write(DataOutputStream out) throws IOException {
        terms.write(out);
        falloff.write(out);
        out.writeDouble(unit);
        out.writeDouble(offset);
        scale.write(out);
        ripples.write(out);
        BinaryForm.write(out, coefficients);
        for (double[] error : errors) {
            BinaryForm.write(out, error);
        }
    }

    /** Reads a fit that has so many errors. In format 2 it has no ripples. */
    public static SeriesFit read(DataInputStream in, int errors, boolean hasRipples) throws IOException {
        ChebyshevTerms terms = ChebyshevTerms.read(in);
        SeriesFit fit = new SeriesFit(
                terms,
                Falloff.read(in),
                in.readDouble(),
                in.readDouble(),
                LogLinear.read(in),
                hasRipples ? LogLinear.read(in) : LogLinear.constant(terms.dimension(), 0),
                BinaryForm.read(in),
                new double[errors][]);
        for (int k = 0; k < errors; k++) {
            fit.errors[k] = BinaryForm.read(in);
        }
        return fit;
    }
}
