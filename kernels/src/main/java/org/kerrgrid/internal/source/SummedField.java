package org.kerrgrid.internal.source;

import java.util.Arrays;
import java.util.List;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.WideComplex;

/**
 * Sums of Ĝ_{k′+d,k′} over some source harmonics k′ of one family, for many shifts d, with the field taken on the orbit and
 * on each neighbour in its {@link Stencil}. They cost far less than the single elements.
 */
public final class SummedField {
    private final ParticleSource source;
    private final List<HarmonicShift> shifts;
    private final int radii;

    /** By orbit, weight and shift. The orbit itself has the weights 1, n′ and k′, and a neighbour only the first. */
    private final WideComplex[][][] sums;

    SummedField(ParticleSource source, List<HarmonicShift> shifts, int radii) {
        this.source = source;
        this.shifts = shifts;
        this.radii = radii;
        sums = new WideComplex[1 + source.stencil().neighbours().size()][][];
        for (int orbit = 0; orbit < sums.length; orbit++) {
            sums[orbit] = new WideComplex[orbit == 0 ? 3 : 1][shifts.size()];
            for (WideComplex[] row : sums[orbit]) {
                Arrays.fill(row, WideComplex.ZERO);
            }
        }
    }

    /** Adds the modes of a batch, whose fields have these series. */
    void add(ModeBatch batch, List<Cplx> series) {
        Workspace space = batch.omega().space();
        HarmonicPhase own = batch.phase(source.torus(), HarmonicShift.NONE);
        List<Real> weights =
                List.of(space.one(), own.radial().row(0), own.polar().row(0));
        int mark = space.mark();
        for (int orbit = 0; orbit < sums.length; orbit++) {
            ParticleSource on = source.on(orbit);
            on.overTorus(batch.polarNodes(), shifts)
                    .add(
                            batch,
                            series,
                            on.angular(batch, radii),
                            on.samples(batch.radialNodes()),
                            weights.subList(0, sums[orbit].length),
                            sums[orbit]);
            space.release(mark);
        }
    }

    /** Σ Ĝ at the shift with this index, on the orbit with the number {@link FieldHarmonic#orbit()}. */
    public WideComplex plain(int shift, int orbit) {
        return sums[orbit][0][shift];
    }

    /** Σ n′Ĝ on the orbit itself. */
    public WideComplex timesN(int shift) {
        return sums[0][1][shift];
    }

    /** Σ k′Ĝ on the orbit itself. */
    public WideComplex timesK(int shift) {
        return sums[0][2][shift];
    }
}
