package org.kerrgrid.schemas.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;

class OrbitListTest {
    private static final List<Orbit> TWO = List.of(new Orbit(0.9, 6, 0.3, 0.5), new Orbit(0, 10, 0, -1));

    @TempDir
    Path dir;

    private Path save(String text, Charset charset) throws IOException {
        return Files.write(dir.resolve("orbits.csv"), text.getBytes(charset));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# a p e x\n9.0e-01 6.0e+00 3.0e-01 5.0e-01\n0 10 0 -1\n",
                ",a,p,e,x\n0,0.9,6,0.3,0.5\n1,0,10,0,-1",
                "#,a,p,e,x\n1,0.9,6,0.3,0.5\n2,0,10,0,-1",
                "sep=;\na;p;e;x;;\n0,9;6;0,3;0,5;;\n;;;;;\n0;10;0;-1;;\n",
                "a,p,e,x\n\"0,9\",6,\"0,3\",\"0,5\"\n0,10,0,-1\n",
                "a;p;e;x\n0,9;6;0.3;0,5\n0;10;0;-1\n",
                "a,p0,e0,x0\n0.9,6,0.3,0.5\n0,10,0,-1\n",
                "a,p0,p,e,x,L,Q\n0.9,20,6,0.3,0.5,,\n0,20,10,0,-1,,\n",
                "a,p,E,e,x\n0.9,6,0.93,0.3,0.5\n0,10,0.95,0,-1\n",
                "a,p,e,x # elements\n0.9,6,0.3,0.5 # generic, prograde\n  # a remark\n0,10,0,-1\n",
                "name,a,p,e,x\n\"run #1, two\nlines\",0.9,6,0.3,0.5\nrun #2,0,10,0,-1\n",
                "a\tp\te\tx\n0.9\t\t6\t0.3\t0.5\n0  10  0  -1\n",
                "\"a\" \"p\" \"e\" \"x\"\n0.9 6 0.3 0.5\n\"a\" \"p\" \"e\" \"x\"\n0 10 0 -1\n",
                "Orbits of 12 May, \"draft\n\na, p, e, x, note\n0.9, 6, 0.3, 0.5, 5\" disk\n0,\u00a010, 0, -1\n",
                "a,p,e,x,Iota deg\n0.9,6,0.3,0.5,60\n0,10,0,-1,180\n"
            })
    void readsWhatToolsAndPeopleWrite(String text) throws IOException {
        assertThat(OrbitList.read(save(text, UTF_8))).isEqualTo(TWO);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments("", "no header"),
                arguments("0.9,6,0.3,0.5\n", "no header"),
                arguments("0.9,6,0.3,0.5\na,p,e,x\n0,10,0,1\n", "no header"),
                arguments("a,p,e,x\n", "line 1: there are no rows"),
                arguments("title\na,p,ecc,x\n0,10,0,1\n", "line 2: the header \"a, p, ecc, x\" has no column e"),
                arguments("a,p,e,x,p\n0,10,0,1,11\n", "line 1: the column p appears 2 times"),
                arguments("a p e x\n0.9 8,10 0.3 1\n", "line 2: \"8,10\" is ambiguous beside \"0.9\""),
                arguments("a,p,e,x\n0,9,6,0,3,0,5\n", "line 2: the row has 7 cells"),
                arguments("id a p e x w\n0 10 0 1 1\n", "line 2: the row has 5 cells"),
                arguments("a,p,e,x\n\n0,10,,1\n", "line 3: there is no value for e"),
                arguments(
                        "a,p,e,x\n#DIV/0!,10,0,1\n0,10,0,1\n",
                        "line 2: \"#DIV/0!,10,0,1\" starts with a spreadsheet's"),
                arguments("a,p,e,x\n0,10,NaN,1\n", "line 2: e = \"NaN\" is not a number"),
                arguments("a;p;e;x\n0,9;10;0;1\n0;1.000;0;1\n", "line 3: \"1.000\" could be 1.000 or 1000"),
                arguments("a\tp\te\tx\n0\t10,000\t0\t1\n", "line 2: \"10,000\" could be 10.000 or 10000"),
                arguments("a,p,e,x,note\n0,10,0,1,\"open\n0,11,0,1,\n", "line 2: a quotation mark is not closed"),
                arguments("a,p,e,x\n0,10,0,1\n0,5,0,1\n", "line 3: p = 5.0 is on or inside the separatrix"),
                arguments("a,p,e,x\n-0.5,10,0,1\n", "the same orbit is a = 0.5, x = -1.0"),
                arguments("a,p,e,x,iota_deg\n0,10,0,1,60\n", "line 2: x = 1.0 is not the cosine"),
                arguments("PK\3\4\24\0\0\0", "is not a text file"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void refusalsNameFileLineAndCause(String text, String message) throws IOException {
        Path file = save(text, UTF_8);
        assertThatThrownBy(() -> OrbitList.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file.toString())
                .hasMessageContaining(message);
    }

    @Test
    void refusesAFilePastTheLimit() throws IOException {
        Path file = dir.resolve("large.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength((NumericTable.MAX_MEGABYTES + 1L) << 20);
        }
        assertThatThrownBy(() -> OrbitList.read(file)).hasMessageContaining("limit of 256 MB");
    }

    @Test
    void keepsRemarksAndReadsOnlyTheLayoutPresent() {
        TextFile file = new TextFile("t", "Fluxes;;\n# gauge: Lorenz;;\nR0;Energy flux 2;a\n6,25;−1D-3;text\n");
        NumericTable table = NumericTable.parse(file, List.of(List.of("a", "p"), List.of("r0", "energy_flux_2")));
        assertThat(table.remarks()).containsExactly("Fluxes", "gauge: Lorenz");
        assertThat(table.column("energy_flux_2")).containsExactly(-1e-3);
        assertThat(table.has("a")).isFalse();
    }

    @Test
    void anyMixtureOfDialectsGivesTheSameOrbits() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 400; trial++) {
            List<Orbit> orbits = Stream.generate(() -> new Orbit(
                            random.nextDouble(),
                            random.nextInt(12, 2000),
                            random.nextDouble(),
                            random.nextDouble(-1, 1)))
                    .limit(random.nextInt(1, 6))
                    .toList();
            String text = inRandomDialect(orbits, random);
            Charset charset = Charset.forName(pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"));
            assertThat(OrbitList.read(save(pick(random, "", "\uFEFF") + text, charset)))
                    .as("%s in %s", text, charset)
                    .isEqualTo(orbits);
        }
    }

    @Test
    void damagedTextIsReadOrRefusedButNeverCrashes() {
        Random random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            StringBuilder text = new StringBuilder(inRandomDialect(TWO, random).replace('\r', '\n'));
            for (int i = random.nextInt(1, 4); i > 0; i--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), pick(random, "", "\"", "#", ",", ";", "\n", "\t", " ", "e"));
            }
            try {
                assertThat(OrbitList.parse(new TextFile("t", text.toString()))).isNotEmpty();
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertThat(refused).as("both outcomes occur").isBetween(100, 2900);
    }

    private static String inRandomDialect(List<Orbit> orbits, Random random) {
        String delimiter = pick(random, ",", ", ", ";", "\t", " ", "   ");
        String mark = delimiter.startsWith(",") ? "." : pick(random, ".", ",");
        String end = pick(random, "\n", "\r\n", "\r");
        List<String> names = new ArrayList<>(List.of("a", "p", "e", "x", "note"));
        Collections.shuffle(names, random);
        String header = String.join(delimiter, names);
        StringBuilder text = new StringBuilder(pick(random, "", "Orbits, für Zoë" + end, "# a, b" + end + end));
        text.append(pick(random, header, header.toUpperCase(Locale.ROOT))).append(end);
        for (Orbit orbit : orbits) {
            text.append(pick(random, "", "", end, "# a \"remark" + end, delimiter.repeat(4) + end));
            text.append(names.stream()
                    .map(name -> switch (name) {
                        case "a" -> spelt(orbit.a(), mark, random);
                        case "p" -> spelt(orbit.p(), mark, random);
                        case "e" -> spelt(orbit.e(), mark, random);
                        case "x" -> spelt(orbit.x(), mark, random);
                        default -> pick(random, "word", "\"two; words, quoted\"");
                    })
                    .collect(Collectors.joining(delimiter, "", end)));
        }
        return text.toString();
    }

    private static String spelt(double value, String mark, Random random) {
        String exponential = String.format(Locale.ROOT, "%.17e", value);
        return pick(
                        random,
                        Double.toString(value).replaceFirst("\\.0$", ""),
                        exponential,
                        exponential.replace('e', 'D'))
                .replace(".", mark)
                .replace("-", pick(random, "-", "−"));
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
