package org.kerrgrid.surrogate.internal.regression;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A fitted series with its error. The error is a sum of {@link #ERRORS} independent smooth functions of unknown sign. The
 * first is what the errors of the values do if they all have one sign, as those of truncated sums have. The others are
 * drawn from the distribution of the error of the fit, at the measured {@link ErrorScale}.
 */
public final class SeriesFit {
    public static final int ERRORS = 7;

    /** The falloff is refined in up to so many steps, as long as they take no more than so many cubes of points. */
    private static final int MOST_STEPS = 10;

    private static final double CUBED_POINTS = 5e8;

    /** A value counts towards the largest by as much as it exceeds so many of its errors. */
    private static final double SIGNIFICANT = 3;

    private final ChebyshevTerms terms;
    private final Falloff falloff;
    private final double unit;

    /** A constant that the series leaves out. */
    private final double offset;

    private final ErrorScale scale;
    private final double[] coefficients;
    private final double[][] errors;

    private SeriesFit(
            ChebyshevTerms terms,
            Falloff falloff,
            double unit,
            double offset,
            ErrorScale scale,
            double[] coefficients,
            double[][] errors) {
        this.terms = terms;
        this.falloff = falloff;
        this.unit = unit;
        this.offset = offset;
        this.scale = scale;
        this.coefficients = coefficients;
        this.errors = errors;
    }

    /**
     * Fits the first function of at least one observation. All the functions shape the falloff and the error. A single
     * function is fitted less its median.
     *
     * @param learnt the falloff that a fit to fewer observations found, or null
     * @param seed of the random errors; fits whose errors are to be independent need different ones
     */
    public static SeriesFit of(List<Observation> given, Falloff usual, @Nullable Falloff learnt, long seed) {
        double[] sorted = given.stream().mapToDouble(o -> o.values[0]).sorted().toArray();
        double offset = given.get(0).values.length == 1 ? sorted[sorted.length / 2] : 0;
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
        int steps = (int) Math.min(MOST_STEPS, CUBED_POINTS / Math.pow(observations.size(), 3));
        Falloff falloff = learnt == null ? usual : learnt;
        for (int step = 0; step < (learnt == null ? Math.max(steps, MOST_STEPS / 2) : steps); step++) {
            falloff = new Regression(observations, falloff, unit).new Evidence().improved(usual);
        }
        Regression regression = new Regression(observations, falloff, unit);
        Regression.Evidence evidence = regression.new Evidence();
        Random random = new Random(seed);
        double[][] errors = new double[ERRORS][];
        errors[0] = regression.through(o -> o.noise);
        for (int k = 1; k < ERRORS; k++) {
            errors[k] = regression.randomError(random);
            for (int j = 0; j < errors[k].length; j++) {
                errors[k][j] /= Math.sqrt(ERRORS - 1);
            }
        }
        return new SeriesFit(
                regression.terms(),
                evidence.improved(usual),
                unit,
                offset,
                ErrorScale.of(observations, evidence.squaredMisses()),
                regression.through(o -> o.values[0]),
                errors);
    }

    /** The falloff to start the next fit from. */
    public Falloff falloff() {
        return falloff;
    }

    /** The size of the largest value, to which the falloff is relative. */
    public double unit() {
        return unit;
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

    /** One of the independent errors, in the form of {@link #at}. */
    public double[] errorAt(int index, double[] t) {
        double[] error = terms.sumWithSlopes(errors[index], t);
        return index == 0 ? error : scale.times(error, t);
    }

    /** The values of all the independent errors. */
    public double[] errorsAt(double[] t) {
        double[] values = terms.at(t);
        double[] sums = new double[ERRORS];
        for (int k = 0; k < ERRORS; k++) {
            sums[k] = (k == 0 ? 1 : scale.at(t)) * RowSums.dot(errors[k], values, values.length);
        }
        return sums;
    }

    public void write(DataOutputStream out) throws IOException {
        terms.write(out);
        falloff.write(out);
        out.writeDouble(unit);
        out.writeDouble(offset);
        scale.write(out);
        BinaryForm.write(out, coefficients);
        for (double[] error : errors) {
            BinaryForm.write(out, error);
        }
    }

    public static SeriesFit read(DataInputStream in) throws IOException {
        SeriesFit fit = new SeriesFit(
                ChebyshevTerms.read(in),
                Falloff.read(in),
                in.readDouble(),
                in.readDouble(),
                ErrorScale.read(in),
                BinaryForm.read(in),
                new double[ERRORS][]);
        for (int k = 0; k < ERRORS; k++) {
            fit.errors[k] = BinaryForm.read(in);
        }
        return fit;
    }
}
