package org.kerrgrid.internal.source;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.radial.Mesh;

/**
 * The sums over modes, at each node of the torus, of
 *
 * <pre>
 * P_ij = w 𝓛^iS 𝒥^jR exp i(nq_r + kq_θ + ωΔt − mΔφ),
 * </pre>
 *
 * <p>where 𝓛^i is 1, 𝓛₂, 𝓛₁𝓛₂ or 𝓛₀𝓛₁𝓛₂ and w is a {@link Weight}. Each is a matrix product of a polar and a radial factor. The
 * source has the five with i + j = 1 or 2, and its derivatives need those with i + j = 3 as well.
 *
 * <p>The sums lie in the thread's second workspace. The rows of a block are polar nodes, on the way south and then north,
 * and its lanes are a {@link Chunk} of radial nodes, on the way out and then back.
 */
final class NodeSums {
    private static final int CHUNK = Workspace.MAX_LANES / 4;
    private static final int ORDERS = 4;

    final Workspace grid;
    final int radialNodes;
    final int polarNodes;
    final List<Chunk> chunks = new ArrayList<>();

    private final ParticleSource source;
    private final int radii;

    /** The factor of each mode: 1, or its n or k. */
    enum Weight {
        ONE,
        N,
        K;

        /** The largest i + j that is summed with this weight. */
        int highestOrder() {
            return this == ONE ? ORDERS - 1 : ORDERS - 2;
        }
    }

    private record FactorPair(Weight weight, int polar, int radial) {}

    /** Some consecutive radial nodes. */
    final class Chunk {
        final int first;
        final int count;

        /** The sums with the cosine of the polar phase in their upper rows, and with its sine in the lower ones. */
        private final Map<FactorPair, Cplx> sums = new LinkedHashMap<>();

        private Chunk(int first) {
            this.first = first;
            count = Math.min(CHUNK, radialNodes - first);
            for (int j = 0; j < ORDERS; j++) {
                for (Weight weight : Weight.values()) {
                    for (int i = j == 0 ? 1 : 0; i + j <= weight.highestOrder(); i++) {
                        sums.put(new FactorPair(weight, i, j), grid.complexZeros(2 * polarNodes));
                    }
                }
            }
        }

        /** Confines the work on the grid to the lanes of this chunk. */
        void focus() {
            grid.focus(0, 2 * count);
        }

        /** Σ P_ij. Its polar phase factor is cos + i sin on the way south, and cos − i sin on the way north. */
        Cplx sum(Weight weight, int i, int j) {
            Cplx halves = Objects.requireNonNull(sums.get(new FactorPair(weight, i, j)));
            Cplx cos = halves.rows(0, polarNodes);
            Cplx iSin = halves.rows(polarNodes, polarNodes).timesI();
            Cplx sum = grid.complex(2 * polarNodes);
            sum.rows(0, polarNodes).set(cos.plus(iSin));
            sum.rows(polarNodes, polarNodes).set(cos.minus(iSin));
            return sum;
        }
    }

    /** Starts with no modes, on the nodes of a batch. */
    NodeSums(ParticleSource source, ModeBatch batch, int radii) {
        this.source = source;
        this.radii = radii;
        radialNodes = batch.radialNodes();
        polarNodes = batch.polarNodes();
        grid = batch.omega().space().second();
        grid.begin(2 * Math.min(CHUNK, radialNodes), false);
        for (int first = 0; first < radialNodes; first += CHUNK) {
            chunks.add(new Chunk(first));
        }
    }

    boolean fits(ModeBatch batch) {
        return batch.radialNodes() == radialNodes && batch.polarNodes() == polarNodes;
    }

    /** Adds the modes of a batch, whose R has these series about the centres of its mesh. */
    void add(ModeBatch batch, List<Cplx> series) {
        Workspace space = batch.omega().space();
        HarmonicPhase harmonic = batch.phase(source.torus(), HarmonicShift.NONE);
        Map<Weight, List<Matrix>> polar = polarFactors(batch, harmonic);
        RadialSamples samples = source.samples(radialNodes);
        List<Mesh.Patch> cover = samples.cover(batch.solutions().mesh(), batch.terms());
        List<Cplx> derivatives = batch.solutions().mesh().derivatives(series);
        Real wave = batch.wave();
        int mark = space.mark();
        int gridMark = grid.mark();
        for (Chunk chunk : chunks) {
            int count = chunk.count;
            Cplx values = RadialSamples.evaluate(series, cover, batch.terms(), chunk.first, count);
            Cplx higher = RadialSamples.evaluate(derivatives, cover, batch.terms() - 1, chunk.first, count);
            Real ofWave = samples.wavePhase.rows(chunk.first, count).times(wave);
            Real ofOrbit = samples.orbitPhase.rows(chunk.first, count).times(harmonic.radial());
            Cplx out = ofWave.plus(ofOrbit).expI();
            Cplx back = ofWave.minus(ofOrbit).expI();
            Cplx both = space.complex(2 * count);
            Cplx[] radial = new Cplx[ORDERS];
            for (int j = 0; j < ORDERS; j++) {
                Cplx y = j < 3 ? values.rows(j, count, 3) : higher.rows(2, count, 3);
                both.rows(0, count).setProduct(y, out);
                both.rows(count, count).setProduct(y, back);
                radial[j] =
                        new Cplx(grid.transposed(both.re(), batch.count()), grid.transposed(both.im(), batch.count()));
            }
            chunk.focus();
            chunk.sums.forEach((product, sum) -> sum.addProduct(
                    Objects.requireNonNull(polar.get(product.weight)).get(product.polar), radial[product.radial]));
            space.release(mark);
            grid.release(gridMark);
        }
    }

    /** For each w and i, w 𝓛^iS times the cosine and then the sine of the phase: a row for each node, a column for each mode. */
    private Map<Weight, List<Matrix>> polarFactors(ModeBatch batch, HarmonicPhase harmonic) {
        PolarQuadrature.Angular f = source.angular(batch, radii);
        Real[] functions = {f.s(), f.ls(), f.lls(), f.llls(source.ladder(batch, 3))};
        Cplx turn =
                source.polar(polarNodes, radii).phase.times(harmonic.polar()).expI();
        Real block = turn.space().real(2 * polarNodes);
        Map<Weight, List<Matrix>> factors = new EnumMap<>(Weight.class);
        for (Weight weight : Weight.values()) {
            Cplx weighted =
                    switch (weight) {
                        case ONE -> turn;
                        case N -> turn.times(harmonic.radial().row(0));
                        case K -> turn.times(harmonic.polar().row(0));
                    };
            List<Matrix> byOrder = new ArrayList<>();
            for (int i = 0; i <= weight.highestOrder(); i++) {
                block.rows(0, polarNodes).setProduct(functions[i], weighted.re());
                block.rows(polarNodes, polarNodes).setProduct(functions[i], weighted.im());
                byOrder.add(Matrix.ofLanes(block, batch.count()));
            }
            factors.put(weight, byOrder);
        }
        return factors;
    }
}
