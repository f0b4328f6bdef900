package org.kerrgrid.schemas.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

class ResonanceKeysTest {
    private static final String GRID = """
            products = ["fluxes", "resonances"]
            [grid]
            a = { min = 0, max = 0.9, nodes = 3 }
            p = { above_separatrix = 0.5, max = 14, nodes = 4 }
            e = { min = 0, max = 0.3, nodes = 3 }
            x = { min = 0.5, max = 1, nodes = 3 }
            [resonances]
            """;

    @Test
    void theSurfacesAreFurtherPointsWithThatProductAlone() {
        GridDefinition grid =
                GridDefinition.parse(GRID + "ratios = [\"2:5\", \"4:6\", \"2:3\"]\nconservative = true\n");
        assertThat(grid.resonances()).containsExactly(new Resonance(2, 3), new Resonance(2, 5));
        assertThat(grid.size()).isEqualTo(108 + 2 * 8);
        assertThat(grid.settings(107).products()).containsExactly(Product.FLUXES);
        for (int i = 108; i < grid.size(); i++) {
            Triple omega = Geodesic.of(grid.orbit(i)).frequencies();
            assertThat(omega.r() / omega.theta()).isCloseTo(i < 116 ? 2.0 / 3 : 0.4, within(1e-13));
            assertThat(grid.settings(i).products()).containsExactly(Product.RESONANCES);
            assertThat(grid.settings(i).resonances()).isEqualTo(new Settings.Resonances(1e-4, 1e-10, true));
        }
        assertThat(GridDefinition.parse(grid.text())).isEqualTo(grid).isNotEqualTo(GridDefinition.parse(GRID));
    }

    @Test
    void theTextOfOtherGridsDoesNotMentionThem() {
        assertThat(GridDefinition.parse(GRID.replace(", \"resonances\"", "")).text())
                .doesNotContain("resonances");
    }

    @Test
    void badKeysAreRefusedWithTheirLine() {
        Map.of(
                        "ratios = [\"3:2\"]", "such as 2:3",
                        "ratios = []", "is empty",
                        "tolerance = 2", "out of range",
                        "conservative = 3", "true or false",
                        "ratio = \"2:3\"", "did you mean ratios")
                .forEach((line, cause) -> assertThatThrownBy(() -> GridDefinition.parse(GRID + line))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContainingAll("line 8", cause));
    }
}
