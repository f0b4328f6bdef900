package org.kerrgrid.schemas.grid;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

class GridDefinitionTest {
    private static final String FILE = """
            products = ["fluxes", "action-shift"]
            [grid]
            a = { min = 0.1, max = 0.9, nodes = 5 }
            p = { above_separatrix = 0.2, max = 14, nodes = 9 }
            e = 0.3
            iota_deg = { min = 0, max = 90, nodes = 3 }
            [accuracy]
            flux = 1e-7
            [green]
            l_max = 6
            """;

    private static final GridDefinition EXPECTED = GridDefinition.of(
            Settings.of(List.of(Product.FLUXES, Product.ACTION_SHIFT))
                    .withFluxTolerance(1e-7)
                    .withGreen(new Settings.Green(6, 2, 1e-8)),
            Lattice.aboveSeparatrix(new Axis(0.1, 0.9, 5), new Axis(0.2, 14, 9), Axis.fixed(0.3), new Axis(0, 1, 3)));

    @TempDir
    Path dir;

    private GridDefinition read(String text) throws IOException {
        return GridDefinition.read(Files.writeString(dir.resolve("grid.toml"), text));
    }

    @Test
    void readsAxesAndSettings() throws IOException {
        assertThat(read(FILE)).isEqualTo(EXPECTED);
        assertThat(EXPECTED.size()).isEqualTo(135);
        assertThat(EXPECTED.orbit(134)).isEqualTo(new Orbit(0.9, 14, 0.3, 1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1e-7|1D−7",
                "1e-7|\"1e-7\" # a = 1,000",
                "0.3|.3",
                "0.3|0,3;",
                "max = 14,|max = 14.,",
                "min = 0.1, max = 0.9, nodes = 5|min = 0,1; max = 0,9; nodes = 5.0",
                "min = 0.1, max = 0.9, nodes = 5|min=0.1,max=0.9,nodes=5",
                "\"fluxes\"|“Fluxes”",
                "action-shift|action_shift",
                "above_separatrix|Above-Separatrix",
                "[\"fluxes\", \"action-shift\"]|'fluxes, action-shift'"
            })
    void readsOtherSpellings(String original, String typed) throws IOException {
        assertThat(read(FILE.replace(original, typed))).isEqualTo(EXPECTED);
    }

    @Test
    void readsAWindowsFileInATurkishLocale() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            String text = ("My grid\n\n" + FILE.toUpperCase(Locale.ROOT)).replace("\n", "\r\n");
            assertThat(GridDefinition.read(Files.writeString(dir.resolve("g.toml"), text, UTF_16)))
                    .isEqualTo(EXPECTED);
            assertThat(GridDefinition.parse(EXPECTED.text())).isEqualTo(EXPECTED);
        } finally {
            Locale.setDefault(before);
        }
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments("[accuracy]", "[acuracy]", "line 7: unknown key \"acuracy\"; did you mean accuracy?"),
                arguments("nodes = 9", "nodse = 9", "line 4: unknown key in grid.p: \"nodse\"; did you mean nodes?"),
                arguments("iota_deg", "iota", "did you mean iota_deg?"),
                arguments("\"fluxes\"", "\"flux\"", "line 1: products: unknown product \"flux\"; did you mean fluxes?"),
                arguments("products", "# products", "products is missing"),
                arguments("e = 0.3", "", "line 2: grid.e is missing"),
                arguments("e = 0.3", "e = 1", "line 5: e = 1.0 is not the eccentricity"),
                arguments("e = 0.3", "e = nan", "line 5: grid.e: \"NaN\" is not a number"),
                arguments("e = 0.3", "e = [0,3]", "line 5: grid.e must be one number"),
                arguments("e = 0.3", "e = [0.3, 0.5]", "not a list; write e = { min = "),
                arguments("max = 14", "max = 8,10", "line 4: \"8,10\" is ambiguous beside \"0.2\""),
                arguments("{ min = 0, max = 90, nodes = 3 }", "0,45", "line 6: \"0,45\" is ambiguous"),
                arguments(
                        "e = 0.3",
                        "e = 0.3\nproducts = []",
                        "line 6: products does not belong in [grid]; move it to the top"),
                arguments("[accuracy]\n", "", "flux does not belong in [grid]; move it under [accuracy]"),
                arguments("e = 0.3", "e = 0.3\nE = 0.2", "line 6: grid.e is given twice"),
                arguments("e = 0.3", "e = 0.3\nx = 1", "either x or iota_deg"),
                arguments("e = 0.3", "e = 0.3\norbits = 'l.csv'", "both a list of orbits and axes"),
                arguments("e = 0.3", "e 0.3", "line 5: \"e 0.3\" is not valid TOML"),
                arguments("e = 0.3", "e = " + "[".repeat(5000) + "]".repeat(5000), "line 5"),
                arguments("min = 0.1", "min = -0.1", "line 3: a = -0.1 is negative; the same orbit is a = 0.1"),
                arguments("above_separatrix = 0.2", "min = 5", "line 4: p = 5.0 is on or inside the separatrix"),
                arguments("max = 14", "max = 1,000", "line 4: \"1,000\" could be"),
                arguments("nodes = 9", "nodes = 9.5", "line 4: grid.p.nodes: \"9.5\" is not a whole number"),
                arguments("nodes = 9", "nodes = 100000", "line 4: grid.p: nodes = 100000 is out of range"),
                arguments("l_max = 6", "l_max = 6000", "line 10: green.l_max"),
                arguments("1e-7", "0", "line 8: accuracy.flux"),
                arguments("[green]", "#".repeat(1 << 20), "limit of 1 MB"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("refusals")
    void refusalsNameFileLineAndCause(String original, String typed, String message) {
        assertThatThrownBy(() -> read(FILE.replace(original, typed)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("grid.toml")
                .hasMessageContaining(message);
    }

    @Test
    void aListIsFoundBesideTheFileAndTravelsInTheText() throws IOException {
        Files.createDirectory(dir.resolve("new"));
        Files.writeString(dir.resolve("new/list.csv"), "a,p,e,x\n0,10,0,1\n0.5,8,0.1,-0.3\n0,10.0,0,1\n");
        GridDefinition grid = read("products = []\n[grid]\norbits = \"new\\list.csv\"\n");
        assertThat(grid.size()).isEqualTo(2);
        assertThat(grid.orbit(1)).isEqualTo(new Orbit(0.5, 8, 0.1, -0.3));
        assertThat(GridDefinition.parse(grid.text())).isEqualTo(grid);
    }

    static Stream<Arguments> strings() {
        return Stream.of(
                arguments("\"a\\\"b;.csv\"", "a\"b;.csv"),
                arguments("\"\\U0000006c\\u0069st.csv\"", "list.csv"),
                arguments("\"\"\"\n;a;b = 1,5.csv\"\"\"", ";a;b = 1,5.csv"),
                arguments("'''it's;.csv'''", "it's;.csv"));
    }

    @ParameterizedTest
    @MethodSource("strings")
    void validStringsStayAsTheyAreEvenWhereOtherLinesNeedRepair(String toml, String name) throws IOException {
        Files.writeString(dir.resolve(name), "a,p,e,x\n0,10,0,1\n");
        for (String other : List.of("", "[accuracy]\nflux = 1D-7;\n")) {
            assertThat(read("products = []\n[grid]\norbits = " + toml + "\n" + other)
                            .orbit(0))
                    .isEqualTo(new Orbit(0, 10, 0, 1));
        }
    }

    @Test
    void aWindowsPathThatIsAValidEscapeIsExplained() {
        assertThatThrownBy(() -> read("products = []\n[grid]\norbits = \"lists\\new.csv\"\n"))
                .hasMessageContaining("read as an escape");
    }

    @Test
    void theTextOfAnyGridReadsBackExactly() {
        Random random = new Random(3);
        for (int trial = 0; trial < 50; trial++) {
            Settings settings = new Settings(
                    Set.copyOf(Arrays.stream(Product.values())
                            .filter(product -> random.nextBoolean())
                            .toList()),
                    Math.pow(10, random.nextDouble(-13, -2)),
                    Math.pow(10, random.nextDouble(-13, -2)),
                    new Settings.Green(
                            random.nextInt(2, 30),
                            random.nextInt(5),
                            random.nextDouble(1e-9, 1e-3),
                            random.nextBoolean()),
                    random.nextDouble(1e-9, 1e-3),
                    random.nextInt(5));
            Axis a = axis(random, 0, 1);
            Axis p = axis(random, 13, 1e8);
            Axis e = axis(random, 0, 1);
            Axis x = axis(random, -1, 1);
            GridDefinition grid = GridDefinition.of(
                    settings,
                    p.isFixed() || random.nextBoolean() ? Lattice.of(a, p, e, x) : Lattice.aboveSeparatrix(a, p, e, x));
            assertThat(GridDefinition.parse(grid.text())).isEqualTo(grid);
        }
    }

    @Test
    void damagedTextIsReadOrRefusedButNeverCrashes() {
        Random random = new Random(4);
        String marks = "\"'[]{}=.,;#\n\\ e-9";
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            int at = random.nextInt(FILE.length());
            String text = new StringBuilder(FILE)
                    .replace(at, at + random.nextInt(4), String.valueOf(marks.charAt(random.nextInt(marks.length()))))
                    .toString();
            try {
                assertThat(GridDefinition.parse(text).size()).isPositive();
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 1499);
    }

    private static Axis axis(Random random, double low, double high) {
        double min = random.nextDouble(low, high);
        return random.nextInt(4) == 0
                ? Axis.fixed(min)
                : new Axis(min, random.nextDouble(min, high), random.nextInt(2, 9));
    }
}
