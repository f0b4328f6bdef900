package org.kerrgrid.surrogate.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.kerrgrid.surrogate.internal.format2.PointWeights;

class RegressionTest {
    private static final double NOISE = 1e-10;
    private static final Falloff USUAL =
            new Falloff(1, new double[] {1.5, 1.5, 1.5}, new int[] {99, 99, 99}, new double[] {-0.5, -0.2, 0});

    /** Its poles make the coefficients fall by about 1.3, 2.1 and 3 e-folds with each degree. */
    private static double function(double[] t) {
        return 1 / (2.6 + t[0] + 0.45 * t[1] + 0.15 * t[2]);
    }

    private static List<Observation> observe(Random random, int count) {
        return Stream.generate(
                        () -> random.doubles(3).map(u -> Math.cos(Math.PI * u)).toArray())
                .limit(count)
                .map(t -> new Observation(t, NOISE, function(t) + NOISE * random.nextGaussian()))
                .toList();
    }

    private static double typicalError(SeriesFit fit, List<Observation> tests) {
        return rootMeanSquare(tests.stream()
                .mapToDouble(o -> fit.at(o.coordinates)[3] - function(o.coordinates))
                .toArray());
    }

    private static double rootMeanSquare(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }

    @Test
    void theFactorsGiveTheShortestSolution() {
        Random random = new Random(1);
        int terms = 50;
        int points = 70;
        double[] noise = random.doubles(points, 0.1, 1).toArray();
        double[][] rows = new double[terms + points][];
        Arrays.setAll(rows, j -> j < terms ? random.doubles(points, -1, 1).toArray() : new double[points]);
        var plain = MatrixUtils.createRealMatrix(rows);
        IntStream.range(0, points).forEach(i -> plain.setEntry(terms + i, i, noise[i]));
        var inverse =
                new SingularValueDecomposition(plain.transpose()).getSolver().getInverse();
        double[] y = random.doubles(points).toArray();

        GramSchmidt factors = new GramSchmidt(rows, noise);

        assertThat(factors.shortest(y))
                .containsExactly(inverse.operate(new ArrayRealVector(y)).toArray(), within(1e-11));
        assertThat(Arrays.stream(factors.leverages()).sum()).isCloseTo(points, within(1e-10));
    }

    @Test
    void theWeightsGiveTheSameFitAsTheSeries() {
        Random random = new Random(5);
        // More points than a block of columns, with errors so large that the terms which the series lacks do not count.
        List<Observation> observations = observe(random, 600).stream()
                .map(o -> new Observation(o.coordinates, 1e-3, o.values[0] + 1e-3 * random.nextGaussian()))
                .toList();
        Regression regression = new Regression(observations, USUAL, LogLinear.constant(3, 0), 0.5);
        double[] coefficients = regression.through(o -> o.values[0]);
        double[] t = {0.3, -0.8, 0.55};

        double[] weights = new PointWeights(observations, USUAL, 0.5).at(List.of(t))[0];

        double sum = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * observations.get(i).values[0])
                .sum();
        assertThat(sum).isCloseTo(regression.terms().sumWithSlopes(coefficients, t)[3], within(1e-8));
        assertThat(sum).isCloseTo(function(t), within(2e-3));
    }

    @Test
    void theErrorIsSmallAndAsEstimated() {
        Random random = new Random(2);
        SeriesFit fit = SeriesFit.of(observe(random, 400), USUAL, 1).get(0);
        List<Observation> tests = observe(random, 300);

        double error = typicalError(fit, tests);
        double estimate = rootMeanSquare(tests.stream()
                .mapToDouble(o -> new ArrayRealVector(fit.errorsAt(o.coordinates)).getNorm())
                .toArray());

        assertThat(error).isLessThan(2e-5);
        assertThat(estimate / error).isBetween(0.4, 3.0);
    }

    @Test
    void ripplesThatAreNotResolvedDoNotSpread() {
        Random random = new Random(6);
        double size = 1e-3;
        List<Observation> rippled = observe(random, 400).stream()
                .map(o -> new Observation(
                        o.coordinates,
                        1e-9,
                        o.values[0] + size * Math.sin(90 * o.coordinates[0] + 70 * o.coordinates[1])))
                .toList();

        SeriesFit fit = SeriesFit.of(rippled, USUAL, 1).get(0);

        assertThat(new ArrayRealVector(fit.errorsAt(new double[3])).getNorm()).isBetween(size / 3, 2 * size);
        assertThat(typicalError(fit, observe(random, 300))).isLessThan(size);
    }

    @Test
    void slopesAreThoseOfTheValuesAndSurviveStorage() {
        SeriesFit made = SeriesFit.of(observe(new Random(3), 60), USUAL, 1).get(0);
        SeriesFit fit =
                BinaryForm.fromBytes(BinaryForm.toBytes(made::write), in -> SeriesFit.read(in, SeriesFit.ERRORS, true));
        double[] t = {0.3, -0.8, 0.55};
        assertThat(fit.at(t)).containsExactly(made.at(t));
        assertThat(fit.valueAt(t)).isCloseTo(fit.at(t)[3], within(1e-14));
        assertThat(fit.errorAt(2, t)[3]).isCloseTo(made.errorsAt(t)[2], within(1e-15));
        for (int d = 0; d < 3; d++) {
            double[] ahead = t.clone();
            double[] behind = t.clone();
            ahead[d] += 1e-5;
            behind[d] -= 1e-5;
            assertThat(fit.at(t)[d]).isCloseTo((fit.at(ahead)[3] - fit.at(behind)[3]) / 2e-5, within(1e-9));
            // The slope of the wave that imitates the ripples, of at most 25 radians in a unit, is left out.
            assertThat(fit.errorAt(2, t)[d])
                    .isCloseTo(
                            (fit.errorAt(2, ahead)[3] - fit.errorAt(2, behind)[3]) / 2e-5,
                            within(1e-10 + 25 * fit.ripplesAt(t) * fit.errorScale(t)));
        }
    }

    @Test
    void chosenPointsBeatRandomOnes() {
        Random random = new Random(4);
        List<Observation> made = observe(random, 60);
        List<Observation> candidates = observe(random, 500);
        List<Observation> tests = observe(random, 300);
        SeriesFit first = SeriesFit.of(made, USUAL, 1).get(0);
        double[] weights = new double[candidates.size()];
        Arrays.fill(weights, 1);

        List<Integer> chosen = PointChoice.choose(first.falloff(), first.unit(), made, candidates, weights, 120);

        assertThat(chosen).hasSize(120).doesNotHaveDuplicates();
        SeriesFit better = SeriesFit.of(
                        Stream.concat(made.stream(), chosen.stream().map(candidates::get))
                                .toList(),
                        USUAL,
                        1)
                .get(0);
        SeriesFit plain = SeriesFit.of(
                        Stream.concat(made.stream(), candidates.stream().limit(120))
                                .toList(),
                        USUAL,
                        1)
                .get(0);
        assertThat(typicalError(better, tests)).isLessThan(typicalError(plain, tests) / 2);
    }
}
