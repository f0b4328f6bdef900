package org.kerrgrid.evolver.internal.waveform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ModeChoiceTest {
    @Test
    void neverLosesMoreThanItMay() {
        Random random = new Random(3);
        for (int trial = 0; trial < 500; trial++) {
            double[] powers = random.doubles(1 + random.nextInt(trial + 1))
                    .map(u -> Math.exp(-30 * u))
                    .toArray();
            double share = 1 - Math.exp(-20 * Math.pow(random.nextDouble(), 2));
            double[] strengths = ModeChoice.strengths(powers, share);
            double lost = 0;
            for (int i = 0; i < powers.length; i++) {
                lost += powers[i] * Math.pow(1 - strengths[i], 2);
            }
            assertThat(lost)
                    .isLessThanOrEqualTo((1 - share) * Arrays.stream(powers).sum());
        }
    }

    /** With so few modes, a threshold that met the loss exactly would leap across the gaps between them. */
    @Test
    void aModeFadesInSmoothlyAmongFew() {
        double step = 0.002;
        double[] strengths = new double[3000];
        Arrays.setAll(
                strengths, i -> ModeChoice.strengths(new double[] {1, 0.1, 1e-4 * Math.exp(i * step), 1e-7}, 0.999)[2]);
        assertThat(strengths).startsWith(0).endsWith(1);
        for (int i = 1; i + 1 < strengths.length; i++) {
            assertThat(Math.abs(strengths[i + 1] - 2 * strengths[i] + strengths[i - 1]) / (step * step))
                    .isLessThan(100);
        }
    }
}
