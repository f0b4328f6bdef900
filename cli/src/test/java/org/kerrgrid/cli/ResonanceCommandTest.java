package org.kerrgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ResonanceCommandTest {
    private static final String SHAPE = "resonance --a 0.9 --e 0.3 --x 0.5 ";

    @Test
    void itFindsTheOrbitAndPrintsALineForEachHarmonic() {
        Run run = Run.line(SHAPE + "--ratio 2:3 --tolerance 0.03 --json");
        assertThat(run.status()).isEqualTo(Exit.DONE);
        assertThat(run.number("p")).isCloseTo(7.8024786900325, within(1e-12));
        assertThat(run.number("radiative_r")).isCloseTo(-3.475e-6, within(run.number("radiative_error")));
        assertThat(run.json().get(0))
                .containsEntry("d_n", 3)
                .containsEntry("d_k", -2)
                .containsEntry("conservative_r", null);
    }

    @Test
    void badInputNamesTheRemedy() {
        Map.of(
                        SHAPE + "--ratio 3:2",
                        "such as 2:3",
                        SHAPE + "--ratio 2:3 --p 8",
                        "leave out --p",
                        SHAPE + "--ratio 2:3 --tolerance 0",
                        "out of range",
                        "point --a 0.9 --p 8 --e 0.3 --x 0.5 --products resonances",
                        "the command `resonance`")
                .forEach((line, remedy) -> {
                    Run run = Run.line(line);
                    assertThat(run.status()).isEqualTo(Exit.BAD_INPUT);
                    assertThat(run.err()).contains(remedy);
                });
    }
}
