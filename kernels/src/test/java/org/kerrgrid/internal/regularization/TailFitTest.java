package org.kerrgrid.internal.regularization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.point.Estimate;

class TailFitTest {
    /** Σ 1/((2l+1)² + 1) over l ≥ 0. */
    private static final double SUM = Math.PI / 4 * Math.tanh(Math.PI / 2);

    private static List<TailFit.MultipoleTerm> terms(int lMax, double limit, double noise) {
        Random random = new Random(lMax);
        return IntStream.rangeClosed(0, lMax)
                .mapToObj(l -> new TailFit.MultipoleTerm(
                        DD.of((2 * l + 1) * (2 * l + 1) + 1)
                                .reciprocal()
                                .add(limit)
                                .add(noise * random.nextGaussian()),
                        noise))
                .toList();
    }

    @Test
    void aKnownSumIsFoundWithinAnErrorThatShrinks() {
        Estimate few = TailFit.sum(terms(10, 0, 0));
        Estimate many = TailFit.sum(terms(20, 0, 0));
        assertThat(few.value()).isCloseTo(SUM, within(few.error()));
        assertThat(many.value()).isCloseTo(SUM, within(many.error()));
        assertThat(many.error()).isLessThan(1e-4 * few.error());
    }

    @Test
    void anUnknownLimitIsTakenOff() {
        Estimate fit = TailFit.sumLessLimit(terms(20, -0.3, 0));
        assertThat(fit.value()).isCloseTo(SUM, within(fit.error()));
        assertThat(fit.error()).isLessThan(1e-8);
    }

    @Test
    void noiseInTheTermsShowsInTheError() {
        for (int lMax = 12; lMax < 40; lMax++) {
            Estimate fit = TailFit.sum(terms(lMax, 0, 1e-9));
            assertThat(fit.value()).isCloseTo(SUM, within(2 * fit.error()));
            assertThat(fit.error()).isGreaterThan(1e-7);
        }
    }
}
