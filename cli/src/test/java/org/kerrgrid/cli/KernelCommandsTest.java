package org.kerrgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KernelCommandsTest {
    private static final String WIDE_CIRCLE = "--a 0 --p 10000 --e 0 --x 1 --json";

    /** The quadrupole formula, 32/5 p⁻⁵; its relative correction is about 4/p. */
    private static final double QUADRUPOLE_FLUX = 6.4e-20;

    @Test
    void pointPrintsWhatWasAskedAndNullForTheRest() {
        Run run = Run.line("point --products Fluxes " + WIDE_CIRCLE);
        assertThat(run.status()).isEqualTo(Exit.DONE);
        assertThat(run.number("energy_flux_inf")).isCloseTo(QUADRUPOLE_FLUX, withinPercentage(0.1));
        assertThat(run.json().get(0)).containsEntry("status", "ok").containsEntry("z1", null);
    }

    @Test
    void threadsChangeNothingButTheTime() {
        String point = "point --a 0.5 --p 12 --e 0.05 --x 1 --flux-tolerance 1e-6 --redshift-tolerance 1e-4 --json";
        Map<String, Object> one = Run.line(point + " --threads 1").json().get(0);
        Map<String, Object> three = Run.line(point + " --threads 3").json().get(0);
        one.remove("seconds");
        three.remove("seconds");
        assertThat(one).isEqualTo(three).containsEntry("status", "ok");
    }

    @Test
    void aFailedPointGivesStatusThreeAndDoesNotEndTheList(@TempDir Path dir) throws IOException {
        Path list = Files.writeString(dir.resolve("list.csv"), "a,p,e,x\n0,100,0.99999,1\n0,100,0,1\n");
        Run run = Run.of("point", "--orbits", list, "--products", "fluxes", "--json");
        assertThat(run.status()).isEqualTo(Exit.INCOMPLETE);
        assertThat(run.json()).extracting(row -> row.get("status")).containsExactly("failed", "ok");
    }

    @Test
    void modePrintsTheSecondDerivativesThatItCanResolve() {
        Run run = Run.line("mode --l 2 --m 2 " + WIDE_CIRCLE);
        assertThat(run.number("d2green_domega2_re")).isNegative();
        assertThat(run.json().get(0)).containsEntry("d2green_domega_daction_r_re", null);
        Run unresolved = Run.line("mode --l 2 --m 2 --n 0 --a 0 --p 10 --e 1e-200 --x 1 --json");
        assertThat(unresolved.status()).isEqualTo(Exit.DONE);
        assertThat(unresolved.json().get(0)).containsEntry("d2green_domega2_re", null);
        assertThat(unresolved.err()).contains("cannot be resolved");
    }

    @Test
    void modeCarriesHalfTheQuadrupoleFluxAndDefaultsToTheDiagonal() {
        Run run = Run.line("mode --l 2 --m 2 --k 0 --n 0 " + WIDE_CIRCLE);
        assertThat(run.number("energy_flux_inf")).isCloseTo(QUADRUPOLE_FLUX / 2, withinPercentage(0.1));
        assertThat(Run.line("mode --l 2 --m 2 --k 2 --n -1 --field-n 3 --a 0.5 --p 9 --e 0.2 --x 0.5 --json")
                        .json()
                        .get(0))
                .containsEntry("field_k", 2)
                .containsEntry("field_n", 3);
    }
}
