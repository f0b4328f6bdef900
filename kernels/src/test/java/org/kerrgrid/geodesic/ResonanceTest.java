package org.kerrgrid.geodesic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kerrgrid.BadInputException;
import org.kerrgrid.TestOrbits;

class ResonanceTest {
    @Test
    void theShiftIsTheSmallestWithAnEvenPolarPart() {
        assertThat(Resonance.parse("2:3").shift()).isEqualTo(new Triple(3, -2, 0));
        assertThat(Resonance.parse("1:2").shift()).isEqualTo(new Triple(4, -2, 0));
        assertThat(Resonance.parse(" 6 / 8 ").shift()).isEqualTo(new Triple(8, -6, 0));
        assertThat(new Resonance(4, 6)).hasToString("2:3");
    }

    @Test
    void theOrbitHasTheRatio() {
        TestOrbits.generic(17, 10, 0.7).forEach(near -> {
            for (Resonance resonance : List.of(new Resonance(1, 3), new Resonance(2, 3), new Resonance(30, 31))) {
                Triple omega = Geodesic.of(resonance.orbit(near.a(), near.e(), near.x()))
                        .frequencies();
                assertThat(resonance.shift().dot(omega) / omega.theta()).isCloseTo(0, within(1e-12));
            }
        });
        // On a circular orbit of a hole without spin, (Ω_r/Ω_θ)² = 1 − 6/p.
        assertThat(new Resonance(2, 3).orbit(0, 0, 1).p()).isCloseTo(10.8, within(1e-13));
    }

    @Test
    void badRatiosAreRefused() {
        for (String text : List.of("3:2", "1:1", "0:2", "two", "0.5", "1:17", "2:33", "99999999999:3")) {
            assertThatThrownBy(() -> Resonance.parse(text))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(text);
        }
        assertThatThrownBy(() -> new Resonance(1, 16).orbit(0.5, 0.7, 0.5)).hasMessageContaining("separatrix");
    }
}
