package org.kerrgrid.evolver.internal.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kerrgrid.harmonics.SphericalHarmonics;

class AngularWeightsTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3, 1.1, 2.9, Math.PI})
    void areTheSphericalHarmonics(double theta) {
        AngularWeights weights = AngularWeights.towards(theta, 0, Complex.ONE);
        for (int j : new int[] {2, 3, 8, 45}) {
            for (int m = -j; m <= j; m++) {
                assertThat(weights.of(j, m).getReal())
                        .isCloseTo(SphericalHarmonics.value(-2, j, m, theta), within(1e-12));
            }
        }
    }
}
