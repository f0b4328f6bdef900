package org.kerrgrid.surrogate.internal.regression;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The linear map from values at some points to the coefficients of their series. It holds large matrices. */
final class Regression {
    /** The series has this many terms for each point, and some more. Further ones did not lower its error. */
    private static final double TERMS_PER_POINT = 2.5;

    private static final int EXTRA_TERMS = 200;

    /** How far the slopes of the logarithm of the ripples may plausibly be from 0, and the most that their square falls in a step. */
    private static final double RIPPLE_SPREAD = 3;

    private static final double LARGEST_FALL = 1e-3;

    private final List<Observation> observations;
    private final Falloff falloff;
    private final LogLinear ripples;
    private final ChebyshevTerms terms;

    /** Every s_j. */
    private final double[] sizes;

    private final GramSchmidt factors;

    /** The map for the points and errors of these observations, whose largest value has the size {@code unit}. */
    Regression(List<Observation> observations, Falloff falloff, LogLinear ripples, double unit) {
        this.ripples = ripples;
        this.observations = observations;
        this.falloff = falloff;
        terms = termsFor(falloff, observations.size());
        sizes = Arrays.stream(falloff.sizes(terms)).map(size -> unit * size).toArray();
        factors = new GramSchmidt(
                rows(terms, sizes, observations, observations.size()),
                column(o -> Math.hypot(o.noise, ripples.at(o.coordinates))));
    }

    static ChebyshevTerms termsFor(Falloff falloff, int points) {
        return falloff.terms((int) (TERMS_PER_POINT * points) + EXTRA_TERMS);
    }

    /** The rows s_j φ_j(t_i), with a column for each observation, and then some rows of zeros. */
    static double[][] rows(ChebyshevTerms terms, double[] sizes, List<Observation> observations, int zeros) {
        double[][] rows = new double[terms.size() + zeros][observations.size()];
        for (int i = 0; i < observations.size(); i++) {
            double[] values = terms.at(observations.get(i).coordinates);
            for (int j = 0; j < values.length; j++) {
                rows[j][i] = sizes[j] * values[j];
            }
        }
        return rows;
    }

    ChebyshevTerms terms() {
        return terms;
    }

    private double[] column(ToDoubleFunction<Observation> entry) {
        return observations.stream().mapToDouble(entry).toArray();
    }

    private double[] coefficients(double[] z) {
        return IntStream.range(0, sizes.length)
                .mapToDouble(j -> sizes[j] * z[j])
                .toArray();
    }

    /** The series through some numbers, one for each observation. */
    double[] through(ToDoubleFunction<Observation> value) {
        return coefficients(factors.shortest(column(value)));
    }

    /** A series drawn from the distribution of the error of the fit. */
    double[] randomError(Random random) {
        double[] z = new double[sizes.length + observations.size()];
        Arrays.setAll(z, j -> random.nextGaussian());
        return coefficients(factors.unseenPart(z));
    }

    /** What the observed values say of the expectations. */
    final class Evidence {
        private final double[] leverages = factors.leverages();

        /** The mean of z² over the functions. */
        private final double[] squares = new double[leverages.length];

        Evidence() {
            int functions = observations.get(0).values.length;
            for (int f = 0; f < functions; f++) {
                int function = f;
                double[] z = factors.shortest(column(o -> o.values[function]));
                Arrays.setAll(squares, j -> squares[j] + z[j] * z[j] / functions);
            }
        }

        Falloff improved(Falloff usual) {
            return falloff.improved(terms, squares, leverages, usual);
        }

        /** A step towards the likeliest size of the ripples, whose derivatives are as those in {@link Falloff#improved}. */
        LogLinear improvedRipples() {
            double[] shares = column(o -> 1 / (1 + Math.pow(o.noise / ripples.at(o.coordinates), 2)));
            int first = sizes.length;
            // The level may have to fall by many decades, so it takes twice the step of MacKay's rule.
            double ratio = IntStream.range(0, shares.length)
                            .mapToDouble(i -> shares[i] * squares[first + i])
                            .sum()
                    / IntStream.range(0, shares.length)
                            .mapToDouble(i -> shares[i] * leverages[first + i])
                            .sum();
            double excess = Math.max(LARGEST_FALL, ratio);
            return ripples.improved(
                            observations,
                            i -> shares[i] * (squares[first + i] / excess - leverages[first + i]),
                            i -> 2
                                    * shares[i]
                                    * Math.max(squares[first + i] / excess, leverages[first + i])
                                    * Math.sqrt(shares[i] * leverages[first + i]),
                            RIPPLE_SPREAD,
                            Double.POSITIVE_INFINITY,
                            1)
                    .times(excess);
        }

        /** For each observation, the squared miss of a fit of one function without it, over the square that is expected. */
        double[] squaredMisses(int function) {
            double[] z = factors.shortest(column(o -> o.values[function]));
            return IntStream.range(sizes.length, z.length)
                    .mapToDouble(j -> z[j] * z[j] / leverages[j])
                    .toArray();
        }
    }
}
