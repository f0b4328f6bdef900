package org.kerrgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MainTest {
    @TempDir
    Path dir;

    static Set<String> commands() {
        return Main.commandLine().getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasHelpWithItsOwnExample(String command) {
        Run help = Run.of(command, "--help");
        assertThat(help.status()).isZero();
        assertThat(help.out().substring(help.out().indexOf("Example:"))).contains("kerrgrid " + command);
        assertThat(Run.of("completion").out()).contains("_picocli_kerrgrid_" + command);
    }

    @Test
    void versionNamesTheKernels() {
        assertThat(Run.of("--version").out()).matches("kerrgrid \\S+ \\(kernel version \\d+\\)\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "orbit --a 0 --p 5 --e 0 --x 1|inside the separatrix, which for a = 0.0, e = 0.0, x = 1.0 is at p = 6",
                "orbit --a 0 --p 10 --e 1 --x 1|0 <= e < 1",
                "orbit --a 0 --p 10 --e 0 --x -1.5|x = -1.5",
                "orbit --a NaN --p 10 --e 0 --x 1|\"NaN\" is not a number",
                "orbit --a -0.5 --p 10 --e 0 --x 0.3|the same orbit is a = 0.5, x = -0.3",
                "orbit --a 0 --p 10 --e 0|--x is missing",
                "point --a 0 --p 10 --e 0 --x 1 --threads two|\"two\" is not a whole number; write it like 12",
                "orbit --a 0 --p 10 --e 0 --x 1 --iota-deg 0|keep one",
                "orbit --a 0 --orbits list.csv|one or the other",
                "orbit --orbits absent.csv|absent.csv does not exist",
                "mode --a 0 --p 10 --e 0 --x 1 --l 2 --m 3 --k 0 --n 0|m = 3 is out of range",
                "mode --a 0 --p 10 --e 0 --x 1 --l 100000 --m 0 --k 0 --n 0|l = 100000 is out of range",
                "point --a 0 --p 10 --e 0 --x 1 --products fluxes,redshfit|did you mean redshift?",
                "point --a 0 --p 10 --e 0 --x 1 --prodcts fluxes|did you mean --products?",
                "point --a 0 --p 10 --e 0 --x 1 --threads 0|threads = 0 is out of range",
                "point --a 0 --p 10 --e 0 --x 1 --flux-tolerance 0|out of range",
                "orbit --a 0.5 --p 8,10 --e 0 --x 1|\"8,10\" is ambiguous beside \"0.5\"",
                "orbit --a 0.5 --p 8 --e 0 --iota-deg 0,45|\"0,45\" is ambiguous",
                "orbit --a 0.5 --p 8 --E 0.9 --L 3 --Q 0|one set or the other",
                "orbit --a 0.5 --E 0.95 --L 3|--Q is missing",
                "orbit --a 0 --E 0.99 --L 3 --Q 0|plunges",
                "orbit --a 0 --E 0.96 --L 4 --Q 0|give a larger E",
                "orbit --a 0 --E 1.01 --L 4 --Q 0|no bound orbit",
                "mode --a 0 --p 10 --e 0.1 --x 1 --l 2 --m 2|--n is missing",
                "mode --a 0 --p 10 --e 0 --x 0.5 --l 2 --m 2|--k is missing",
                "pont|did you mean point?"
            })
    void badInputGetsAMessageAndNoResult(String line, String message) {
        Run run = Run.line(line);
        assertThat(run.status()).isEqualTo(Exit.BAD_INPUT);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("kerrgrid: ").contains(message).doesNotContain("Exception");
    }

    @Test
    void oneBadRowStopsAListBeforeAnyWork() throws IOException {
        Path list = Files.writeString(dir.resolve("list.csv"), "a,p,e,x\n0,10,0,1\n0,4,0,1\n");
        Run run = Run.of("point", "--orbits", list);
        assertThat(run.status()).isEqualTo(Exit.BAD_INPUT);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("list.csv, line 3");
    }

    @Test
    void orbitPrintsKeplersLawForPeopleAndForPrograms() {
        Run run = Run.line("orbit --a 0 --p 16 --e 0 --iota-deg 180 --json");
        assertThat(run.number("x")).isEqualTo(-1);
        assertThat(run.number("omega_phi")).isCloseTo(-1.0 / 64, within(1e-16));
        assertThat(Run.line("orbit --a 0 --p 1.6D1 --e 0 --x −1").out()).containsPattern("(?m)^omega_phi +-0.01562");
    }

    @Test
    void decimalCommasServeWhereNoNumberHasAPoint() {
        assertThat(Run.line("orbit --a 0,5 --p 8,10 --e 0 --x 0,9 --json").number("p"))
                .isEqualTo(8.1);
    }

    @Test
    void aCircularEquatorialModeNeedsOnlyLAndM() {
        String mode = "mode --a 0.5 --p 10 --e 0 --x 1 --l 2 --m 2 --json";
        assertThat(Run.line(mode).out())
                .isNotEmpty()
                .isEqualTo(Run.line(mode + " --k 0 --n 0").out());
    }

    /** In Schwarzschild's field, p = 10 and e = 0.5 have E² = 63/67.5 and L² = 100/6.75. */
    @Test
    void anOrbitMayBeGivenByItsConstants() throws IOException {
        double energy = Math.sqrt(63 / 67.5);
        double momentum = Math.sqrt(100 / 6.75);
        Path list = Files.writeString(dir.resolve("list.csv"), "a,E,L,Q\n0," + energy + "," + -momentum + ",0\n");
        for (Run run : List.of(
                Run.of("orbit", "--a", 0, "--E", energy, "--L", -momentum, "--Q", 0, "--json"),
                Run.of("orbit", "--orbits", list, "--json"))) {
            assertThat(run.number("p")).isCloseTo(10, within(1e-11));
            assertThat(run.number("e")).isCloseTo(0.5, within(1e-12));
            assertThat(run.number("x")).isEqualTo(-1);
        }
    }

    @Test
    void aListGivesOneLineForEachRowInItsOrder() throws IOException {
        Path list = Files.writeString(dir.resolve("list.csv"), "a,p,e,x\n0,12,0,1\n0,10,0,1\n0,12,0,1\n");
        assertThat(Run.of("orbit", "--orbits", list, "--json").json())
                .extracting(row -> row.get("p"))
                .containsExactly(12.0, 10.0, 12.0);
    }
}
