package org.kerrgrid.surrogate.internal.patches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.ElementStep;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

class TilingTest {
    private static final int MOST = 200;

    /** Orbits that crowd towards high spins and the separatrix, as those of a grid do. */
    private static List<Elements> orbits(int count, long seed) {
        Random random = new Random(seed);
        return Stream.generate(() -> {
                    double a = 0.998 * Math.pow(random.nextDouble(), 0.3);
                    double e = 0.6 * random.nextDouble();
                    double x = random.nextDouble(-1, 1);
                    double separatrix = Potential.separatrix(new Elements(a, 12, e * e, x));
                    return new Elements(a, separatrix + 0.05 * Math.pow(400, random.nextDouble()), e * e, x);
                })
                .limit(count)
                .toList();
    }

    private static List<Tiling.Tile<Integer>> tiles(List<Elements> orbits) {
        return Tiling.of(orbits.stream().map(Place::of).toList(), MOST);
    }

    /** A function that is another constant on each patch. */
    private static Dual blend(Patchwork<Integer> patches, Elements at) {
        return patches.at(at, OrbitNumber.withSlopes(at)).stream()
                .map(share -> share.weight().times(Math.sin(share.patch())))
                .reduce(Dual.ZERO, Dual::plus);
    }

    private static Patchwork<Integer> patchwork() {
        return Patchwork.of(
                tiles(orbits(3000, 1)).stream().map(Tiling.Tile::cell).toList(), i -> i);
    }

    @Test
    void patchesAreBoundedAndTheirWorkGrowsInProportion() {
        for (int count : List.of(2000, 20_000)) {
            List<Tiling.Tile<Integer>> tiles = tiles(orbits(count, 1));
            assertThat(tiles)
                    .allMatch(tile ->
                            tile.members().size() <= MOST && tile.members().size() > MOST / 20);
            assertThat(tiles.stream().flatMap(tile -> tile.members().stream()).distinct())
                    .hasSize(count);
            // A margin of a fifth on every side would give 1.4⁴.
            assertThat(tiles.stream().mapToInt(tile -> tile.members().size()).sum())
                    .isLessThan(4 * count);
        }
    }

    @Test
    void pointsInOneCornerLeaveMostPatchesAsTheyAre() {
        List<Elements> orbits = new ArrayList<>(orbits(6000, 1));
        List<List<Integer>> before =
                tiles(orbits).stream().map(Tiling.Tile::members).toList();
        orbits(20_000, 2).stream()
                .filter(at -> at.a() > 0.98 && at.x() > 0.8 && at.p() < 3)
                .limit(30)
                .forEach(orbits::add);

        long kept = tiles(orbits).stream()
                .filter(tile -> before.contains(tile.members()))
                .count();

        assertThat(orbits).hasSize(6030);
        assertThat((double) kept / before.size()).isBetween(0.7, 0.999);
    }

    @Test
    void theWeightsAddUpToOneAndHaveTheirSlopes() {
        Patchwork<Integer> patches = patchwork();
        double step = 1e-7;
        int blended = 0;
        for (Elements at : orbits(300, 3)) {
            var shares = patches.at(at, OrbitNumber.withSlopes(at));
            blended += shares.size() > 1 ? 1 : 0;
            assertThat(shares.stream()
                            .mapToDouble(share -> share.weight().value())
                            .sum())
                    .isCloseTo(1, within(1e-14));
            ElementStep direction = new ElementStep(1, 0.3 * at.e2(), 0.5);
            double difference = blend(patches, at.moved(step, direction)).value()
                    - blend(patches, at.moved(-step, direction)).value();
            assertThat(blend(patches, at).along(direction)).isCloseTo(difference / (2 * step), within(1e-5));
        }
        assertThat(blended).isGreaterThan(100);
    }

    @Test
    void withoutSpinTheBlendDoesNotDependOnTheInclination() {
        Patchwork<Integer> patches = patchwork();
        for (double x : List.of(-1.0, -0.3, 0.8)) {
            assertThat(blend(patches, new Elements(0, 9, 0.09, x)).value())
                    .isCloseTo(blend(patches, new Elements(0, 9, 0.09, 1)).value(), within(1e-12));
        }
    }
}
