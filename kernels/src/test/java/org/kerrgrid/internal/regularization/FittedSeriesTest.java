package org.kerrgrid.internal.regularization;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.products.redshift.RedshiftSeries;
import org.kerrgrid.internal.spectrum.FamilySum;
import org.kerrgrid.internal.spectrum.Sums;
import org.kerrgrid.point.Estimate;

class FittedSeriesTest {
    private static final RedshiftSeries SERIES =
            new RedshiftSeries(new Orbit(0.999, 2, 0.6, 1), 1e-9, new Estimate(0, 0), 0);

    /** Sums terms that fall slowly, as those near an extremal horizon do, until the series asks for no more. */
    private static List<SummedMultipole> sum(double workPerCubedL) {
        List<SummedMultipole> done = new ArrayList<>();
        for (int l = 2; SERIES.more(done) > 0; l++) {
            Sums sums = new Sums(List.of(DD.of(1e-3 * Math.exp(-0.25 * l))), 0, 0, 0, 0, 0, 0);
            done.add(new SummedMultipole(
                    SERIES.needs(l, List.of()),
                    new FamilySum.Total(List.of(sums), 1, workPerCubedL * l * l * l, List.of(), 1e-12),
                    0));
        }
        return done;
    }

    @Test
    void aSlowSumGoesOnWhileItIsCheap() {
        List<SummedMultipole> done = sum(1);

        assertThat(done.size()).isGreaterThan(40);
        assertThat(SERIES.shortfalls(done)).isEmpty();
    }

    @Test
    void aSlowAndDearSumGivesUpWithinItsAllowanceOfWork() {
        List<SummedMultipole> done = sum(1e5);

        assertThat(done.stream().mapToDouble(each -> each.total().work()).sum())
                .isBetween(FittedSeries.LEAST_WORK, FittedSeries.MOST_WORK);
        assertThat(SERIES.shortfalls(done)).singleElement().asString().contains("z1");
    }
}
