package org.kerrgrid.internal.source;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.WideComplex;

/**
 * Sums of Ĝ_{k′+d,k′} over some source harmonics k′ of one family, for many shifts d, and their derivatives by the actions of
 * the field's orbit. The phase of k′ + d is that of k′ times one that is the same for every mode. So the modes are added up
 * first, at each node of the torus, and only their sum is projected on the shifts, which costs far less than the elements.
 */
public final class SummedField {
    private final ParticleSource source;
    private final int m;
    private final List<HarmonicShift> shifts;
    private final int radii;

    private final WideComplex[] plain;
    private final WideComplex[] timesN;
    private final WideComplex[] timesK;
    private final WideComplex[][] byAction = new WideComplex[3][];

    /** The modes that have been added but not yet projected. */
    private @Nullable NodeSums pending;

    SummedField(ParticleSource source, int m, List<HarmonicShift> shifts, int radii) {
        this.source = source;
        this.m = m;
        this.shifts = shifts;
        this.radii = radii;
        plain = new WideComplex[shifts.size()];
        Arrays.fill(plain, WideComplex.ZERO);
        timesN = plain.clone();
        timesK = plain.clone();
        Arrays.setAll(byAction, action -> plain.clone());
    }

    /** Adds the modes of a batch, whose fields have these series. Batches on the same nodes share one projection. */
    void add(ModeBatch batch, List<Cplx> series) {
        if (pending == null || !pending.fits(batch)) {
            project();
            pending = new NodeSums(source, batch, radii);
        }
        pending.add(batch, series);
    }

    /** Completes the sums with the modes added so far. */
    void project() {
        NodeSums sums = pending;
        pending = null;
        if (sums == null) {
            return;
        }
        int mark = sums.grid.mark();
        for (NodeSums.Chunk chunk : sums.chunks) {
            chunk.focus();
            project(
                    new TorusSource(source, sums, chunk, m),
                    source.projection(sums.polarNodes, shifts)
                            .on(
                                    sums.grid,
                                    source.radialFunctions(sums.radialNodes).motion(),
                                    chunk));
            sums.grid.release(mark);
        }
    }

    /** The factor of a shift varies too, by i (d_n δφ^r + d_k δφ^θ) times itself. */
    private void project(TorusSource field, Function<Cplx, WideComplex[]> averages) {
        add(plain, averages.apply(field.plain));
        add(timesN, averages.apply(field.timesN));
        add(timesK, averages.apply(field.timesK));
        Workspace grid = field.plain.space();
        int mark = grid.mark();
        for (int action = 0; action < byAction.length; action++) {
            if (source.stencil().has(action)) {
                TorusSource.Variation change = field.by(action);
                WideComplex[] radial = averages.apply(field.plain.times(change.radialAngle()));
                WideComplex[] polar = averages.apply(field.plain.times(change.polarAngle()));
                WideComplex[] terms = averages.apply(change.source());
                Arrays.setAll(
                        terms,
                        d -> terms[d].plus(radial[d].timesI(DD.of(shifts.get(d).n())))
                                .plus(polar[d].timesI(DD.of(shifts.get(d).k()))));
                add(byAction[action], terms);
                grid.release(mark);
            }
        }
    }

    private static void add(WideComplex[] sums, WideComplex[] terms) {
        Arrays.setAll(sums, d -> sums[d].plus(terms[d]));
    }

    /** Σ Ĝ at the shift with this index. */
    public WideComplex plain(int shift) {
        return plain[shift];
    }

    /** Σ n′Ĝ. */
    public WideComplex timesN(int shift) {
        return timesN[shift];
    }

    /** Σ k′Ĝ. */
    public WideComplex timesK(int shift) {
        return timesK[shift];
    }

    /** Σ ∂Ĝ/∂J_i for i = r, θ, φ; zero for an action that the orbit lacks. */
    public WideComplex byAction(int shift, int action) {
        return byAction[action][shift];
    }
}
