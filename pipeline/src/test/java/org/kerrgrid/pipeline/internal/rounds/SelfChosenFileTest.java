package org.kerrgrid.pipeline.internal.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.selfchosen.AccuracyGoal;

class SelfChosenFileTest {
    private static final String FILE = """
            products = ["fluxes", "redshift"]
            [grid]
            a = { min = 0, max = 0.9 }
            p = { above_separatrix = 0.5, max = 16 }
            e = { min = 0, max = 0.5, max_at_inner_edge = 0.2 }
            x = { min = -1, max = 1 }
            [accuracy]
            phase = 300
            mass_ratio = 1e-4
            """;

    @Test
    void theFirstRoundFillsTheDomainAndIsStoredWhole() throws IOException {
        GridDefinition file = GridDefinition.parse(FILE);
        assertThat(file.size()).isZero();
        assertThat(file.lattice()).isNull();
        assertThat(file.selfChosen().goal()).isEqualTo(new AccuracyGoal(300, 1e-4, 1e-4, 1e-4, 1e6, 4));

        GridDefinition round = GridDefinition.selfChosen(
                file.settings(), new Rounds(file.selfChosen(), file.settings()).first(List.of()));

        assertThat(GridDefinition.parse(round.text())).isEqualTo(round).isNotEqualTo(file);
        assertThat(IntStream.range(0, round.size()).mapToObj(round::orbit))
                .anyMatch(orbit -> orbit.e() > 0.4)
                .allSatisfy(orbit -> {
                    double inner = Separatrix.at(orbit.a(), orbit.e(), orbit.x()) + 0.5;
                    assertThat(orbit.p()).isBetween(inner, 16.0);
                    assertThat(orbit.e()).isLessThanOrEqualTo(Math.min(0.5, 0.2 + 0.6 * (orbit.p() / inner - 1)));
                });
        assertThat(IntStream.range(0, round.size()).mapToObj(round::settings))
                .allMatch(settings -> settings.has(Product.FLUXES))
                .anyMatch(settings -> settings.has(Product.REDSHIFT))
                .anyMatch(settings -> !settings.has(Product.REDSHIFT));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            max = 0.9 }                                         | max = 0.9, nodes = 5 } | leave out either phase or the nodes
            phase = 300                                         | flux = 1e-8            | mass_ratio goes with accuracy.phase
            phase = 300                                         | phase = 0              | accuracy.phase = 0.0 is out of range
            mass_ratio = 1e-4                                   | mass_ratio = 1e5       | accuracy.mass_ratio = 100000.0 is out of range
            "fluxes",                                           | "green",               | need the product "fluxes"
            inner_edge = 0.2 | inner_edge = 0.2, max_at_plunge = 0.2 | keep one
            inner_edge = 0.2                                    | inner_edge = 0.7       | max_at_inner_edge = 0.7 is out of range
            { above_separatrix = 0.5, max = 16 }                | 14                     | give a range of p
            { min = 0, max = 0.5, max_at_inner_edge = 0.2 }     | 0.3                    | give a range of e
            { min = -1, max = 1 }                               | 0.5                    | spin changes any x but
            """)
    void whatCannotMeetAPhaseIsRefusedWithItsLine(String part, String replacement, String message) {
        assertThatThrownBy(() -> GridDefinition.parse(FILE.replace(part, replacement)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message)
                .hasMessageContaining("line ");
    }
}
