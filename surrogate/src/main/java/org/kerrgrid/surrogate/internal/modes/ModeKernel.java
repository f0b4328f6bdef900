package org.kerrgrid.surrogate.internal.modes;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.regression.Cholesky;
import org.kerrgrid.surrogate.internal.regression.RowSums;

/**
 * The covariance that is assumed for the amplitudes B of one class, between orbits with the variables t and u. It is Matérn's
 * of order 5/2, times the leading factor f of the class:
 *
 * <pre>
 * C(t, u) = f(t) f(u) (1 + r + r²/3) exp(−r)          r² = Σ_d (t_d − u_d)²/ℓ_d²
 * </pre>
 *
 * The variables are a² sin²ι, ax, e, p^(−1/2) and (Ω_θ/Ω_r)^(1/4). The spectrum of an orbit moves along n as the last rises.
 */
final class ModeKernel {
    private static final int VARIABLES = 5;

    /** The logarithms of the spread of a variable over its ℓ, and then of the noise: the first that are tried, and the bounds. */
    private static final double[] FIRST = {-2.5, -2, -1.5, -1.5, -1.5, -7};

    private static final double[] LEAST = {-5, -5, -5, -5, -5, -12};
    private static final double[] MOST = {1, 1, 1, 1, 1, -1};
    private static final double SHORTEST_STEP = 0.25;

    /** How far a logarithm may plausibly be from the first. This steadies a fit to few points. */
    private static final double PLAUSIBLE = 1.5;

    /** The sums of a sketch are correlated through the strongest modes, and count as so many independent functions. */
    private static final double INDEPENDENT_SUMS = 4;

    private final int modeClass;
    private final List<double[]> points;

    /** The 1/ℓ_d, then the noise of a value and the unit of f. */
    private final double[] parameters;

    /** The variables at the points, over their ℓ, and f there. */
    private final double[][] scaled;

    private final double[] factors;

    /** The kernel of a class for points with these {@link OrbitNumber}s. */
    ModeKernel(int modeClass, List<double[]> points, double[] parameters) {
        this.modeClass = modeClass;
        this.points = points;
        this.parameters = parameters;
        scaled = points.stream().map(this::scaled).toArray(double[][]::new);
        factors = points.stream().mapToDouble(this::factor).toArray();
    }

    /** The kernel under which some functions, each given by its values at the points, are likeliest. */
    static ModeKernel likeliest(int modeClass, List<double[]> points, double[][] functions) {
        double[] units = new double[VARIABLES + 1];
        Arrays.setAll(units, d -> {
            double spread = d == VARIABLES
                    ? 1
                    : spread(points.stream().mapToDouble(at -> variables(at)[d]).toArray());
            return spread > 1e-9 ? 1 / spread : 0;
        });
        double largest = points.stream()
                .mapToDouble(at -> OrbitalMode.factor(modeClass, at))
                .max()
                .orElseThrow();
        Function<double[], ModeKernel> kernel = logs -> new ModeKernel(
                modeClass,
                points,
                IntStream.rangeClosed(0, logs.length)
                        .mapToDouble(d -> d < logs.length ? units[d] * Math.exp(logs[d]) : largest > 0 ? largest : 1)
                        .toArray());
        double[] best = FIRST;
        double cost = kernel.apply(best).cost(functions);
        // A search along one axis at a time, with steps that are halved when none helps.
        for (double step = 1; step >= SHORTEST_STEP && Double.isFinite(cost); ) {
            double before = cost;
            for (int move = 0; move < 2 * best.length; move++) {
                int d = move / 2;
                double[] logs = best.clone();
                logs[d] += (move % 2 == 0 ? step : -step) * (d == VARIABLES ? 2 : 1);
                double trial = units[d] == 0 || logs[d] < LEAST[d] || logs[d] > MOST[d]
                        ? Double.POSITIVE_INFINITY
                        : kernel.apply(logs).cost(functions)
                                + Math.pow(MathArrays.distance(logs, FIRST) / PLAUSIBLE, 2) / INDEPENDENT_SUMS;
                if (trial < cost) {
                    best = logs;
                    cost = trial;
                    move |= 1;
                }
            }
            step /= cost < before ? 1 : 2;
        }
        return kernel.apply(best);
    }

    private static double spread(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Math.sqrt(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow());
    }

    /** Minus twice the logarithm of the likelihood of one function, up to a constant, at its likeliest size. */
    private double cost(double[][] functions) {
        Cholesky matrix = factorised();
        double[][] whitened = Arrays.stream(functions).map(double[]::clone).toArray(double[][]::new);
        matrix.whiten(whitened);
        double squares = Arrays.stream(whitened)
                .mapToDouble(z -> RowSums.dot(z, z, z.length))
                .sum();
        return points.size() * Math.log(squares) + matrix.logDeterminant();
    }

    private static double[] variables(double[] numbers) {
        double a = OrbitNumber.A.in(numbers);
        return new double[] {
            a * a * OrbitNumber.SINE2.in(numbers),
            a * OrbitNumber.X.in(numbers),
            Math.sqrt(OrbitNumber.E2.in(numbers)),
            1 / Math.sqrt(OrbitNumber.P.in(numbers)),
            1 / Math.sqrt(Math.sqrt(OrbitNumber.RATIO.in(numbers)))
        };
    }

    /** The variables of an orbit over their ℓ. */
    double[] scaled(double[] numbers) {
        double[] t = variables(numbers);
        Arrays.setAll(t, d -> t[d] * parameters[d]);
        return t;
    }

    double factor(double[] numbers) {
        return OrbitalMode.factor(modeClass, numbers) / parameters[VARIABLES + 1];
    }

    double noise() {
        return parameters[VARIABLES];
    }

    double[] parameters() {
        return parameters;
    }

    static double squaredDistance(double[] t, double[] u) {
        double sum = 0;
        for (int d = 0; d < VARIABLES; d++) {
            sum += (t[d] - u[d]) * (t[d] - u[d]);
        }
        return sum;
    }

    static double correlation(double[] t, double[] u) {
        double r = Math.sqrt(squaredDistance(t, u));
        return (1 + r + r * r / 3) * Math.exp(-r);
    }

    /** The {@link #scaled} variables of the point at a position. */
    double[] scaledAt(int point) {
        return scaled[point];
    }

    /** C between an orbit with these {@link OrbitNumber}s and each point. */
    double[] covariances(double[] numbers) {
        return covariances(scaled(numbers), factor(numbers), points.size());
    }

    private double[] covariances(double[] t, double factor, int count) {
        double[] row = new double[count];
        for (int i = 0; i < count && factor != 0; i++) {
            row[i] = factor * factors[i] * correlation(t, scaled[i]);
        }
        return row;
    }

    /** The covariance of the values at the points, with their noise. */
    Cholesky factorised() {
        double[][] rows = new double[points.size()][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = covariances(scaled[i], factors[i], i + 1);
            rows[i][i] += noise() * noise();
        }
        return new Cholesky(rows);
    }
}
