package org.kerrgrid.schemas.table.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

class RecipeTest {
    private static final Settings ALL = Settings.of(List.of(Product.values()));

    @Test
    void eachStricterSettingCoversTheLooserAndNotTheReverse() {
        Settings.Green green = ALL.green();
        Recipe loose = Recipe.of(ALL);
        for (Settings stricter : List.of(
                ALL.withFluxTolerance(ALL.fluxTolerance() / 2),
                ALL.withRedshiftTolerance(ALL.redshiftTolerance() / 2),
                ALL.withAmplitudeFloor(ALL.amplitudeFloor() / 2),
                ALL.withTransformationShift(ALL.transformationShift() + 1),
                ALL.withGreen(new Settings.Green(green.lMax(), green.maxShift(), green.floor(), true)),
                ALL.withGreen(new Settings.Green(green.lMax() + 1, green.maxShift(), green.floor())),
                ALL.withGreen(new Settings.Green(green.lMax(), green.maxShift() + 1, green.floor())),
                ALL.withGreen(new Settings.Green(green.lMax(), green.maxShift(), green.floor() / 2)))) {
            assertThat(Recipe.of(stricter).covers(loose)).as("%s", stricter).isTrue();
            assertThat(loose.covers(Recipe.of(stricter))).as("%s", stricter).isFalse();
        }
    }

    @Test
    void moreProductsCoverFewer() {
        Recipe none = Recipe.of(Settings.of(List.of()));
        for (Product product : Product.values()) {
            Recipe one = Recipe.of(Settings.of(List.of(product)));
            assertThat(List.of(Recipe.of(ALL).covers(one), one.covers(none))).containsOnly(true);
            assertThat(List.of(one.covers(Recipe.of(ALL)), none.covers(one))).containsOnly(false);
        }
    }

    @Test
    void aSettingThatNoProductReadsIsNoPartOfTheIdentity() {
        Settings fluxes = Settings.of(List.of(Product.FLUXES));
        assertThat(Recipe.of(fluxes.withRedshiftTolerance(1e-12))).isEqualTo(Recipe.of(fluxes));
    }

    @Test
    void anotherKernelVersionCoversNothing() {
        Recipe recipe = Recipe.of(ALL);
        assertThat(new Recipe(recipe.kernelVersion() - 1, recipe.text()).covers(recipe))
                .isFalse();
    }
}
