package org.kerrgrid.internal.geodesic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.kerrgrid.KernelException;
import org.kerrgrid.TestOrbits;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.radial.Hole;
import org.kerrgrid.internal.source.ParticleSource;

class NodeCountsTest {
    private static final int L = 4;
    private static final int M = 2;

    /** The average of a model of the integrand: the phase of the orbit, an outgoing wave and (r_min/r)^l. */
    private static Complex average(OrbitTorus torus, int n, int nodes) {
        Hole hole = Hole.of(torus.constants().a());
        double omega = torus.frequency(M, 0, n).hi();
        Complex sum = Complex.ZERO;
        for (OrbitTorus.RadialNode node : torus.radialNodes(nodes)) {
            OrbitTorus.Phase at = node.phase();
            DD height = node.r().sub(hole.outer());
            double orbit = n * at.angle().hi()
                    + omega * at.time().hi()
                    - M * at.azimuth().hi();
            double wave = omega * hole.tortoise(height).hi()
                    - M * hole.dragging(height).hi();
            double size = Math.pow(torus.constants().rMin().hi() / node.r().hi(), L);
            sum = sum.add(new Complex(0, wave).exp().multiply(at.weight().hi() * size * Math.cos(orbit)));
        }
        return sum;
    }

    @Test
    void theRadialCountSufficesAndHalfOfItDoesNot() {
        TestOrbits.generic(3, 4, 0.8).forEach(orbit -> {
            OrbitTorus torus = new ParticleSource(orbit).torus();
            for (int n : new int[] {-5, 0, 30}) {
                int nodes = (int) Math.ceil(new NodeCounts(torus, null)
                        .radial(L, M, n, torus.frequency(M, 0, n).hi(), -Math.log(1e-12)));
                Complex exact = average(torus, n, 2 * nodes);
                assertThat(average(torus, n, nodes).subtract(exact).norm()).isLessThan(1e-12);
                assertThat(average(torus, n, nodes / 2).subtract(exact).norm()).isGreaterThan(1e-12);
            }
        });
    }

    @Test
    void countsAreRoundedUpByLittleAndRefusedPastTheLimit() {
        Precision precision = Precision.of(1e-10);
        for (double count = 20; count < NodeCounts.MAX_RADIAL; count *= 1.37) {
            int rounded = NodeCounts.rounded(count, 4, precision);
            assertThat((double) rounded).isBetween(count, 1.25 * count);
        }
        assertThatThrownBy(() -> NodeCounts.rounded(NodeCounts.MAX_RADIAL + 1, 4, precision))
                .isInstanceOf(KernelException.class)
                .hasMessageContaining("16385 nodes");
    }
}
