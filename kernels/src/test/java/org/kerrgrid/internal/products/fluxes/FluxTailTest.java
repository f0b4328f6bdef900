package org.kerrgrid.internal.products.fluxes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Triple;

class FluxTailTest {
    private static final FluxMeasure SCALES = new FluxMeasure(1, new Triple(1, 1, 0));

    /** Terms ρ^l/√(l + 1), with an action whose flux changes sign at l = 7. */
    private static List<FluxTail.FluxTerm> terms(double ratio, int first, int last, double error) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(l -> {
                    double energy = Math.pow(ratio, l) / Math.sqrt(l + 1);
                    return new FluxTail.FluxTerm(
                            energy, new Triple(energy * l / (l + 2), energy * (1 - 7.0 / l), 0), error);
                })
                .toList();
    }

    @Test
    void aKnownTailIsFoundWithinAnErrorFarBelowIt() {
        for (double ratio : new double[] {0.05, 0.4, 0.8}) {
            for (int last = 4; last <= 16; last += 4) {
                FluxTail tail = FluxTail.of(terms(ratio, 2, last, 0), SCALES);
                double energy = 0;
                Triple actions = Triple.ZERO;
                for (FluxTail.FluxTerm term : terms(ratio, last + 1, 200, 0)) {
                    energy += term.energy();
                    actions = actions.plus(term.actions());
                }
                assertThat(SCALES.share(tail.energy() - energy, tail.actions().minus(actions)))
                        .isLessThan(tail.error());
                assertThat(tail.error()).isLessThan(last < 16 ? Double.MAX_VALUE : 0.02 * energy);
            }
        }
    }

    @Test
    void errorsOfTheTermsShowAndTermsThatRiseHaveNoTail() {
        assertThat(FluxTail.of(terms(0.4, 2, 16, 1e-9), SCALES).error()).isGreaterThan(1e-9);
        assertThat(FluxTail.of(terms(1.2, 2, 16, 0), SCALES).error()).isInfinite();
    }
}
