package org.kerrgrid.internal.source;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.WideComplex;

/**
 * The averages over the torus of a function times exp i(d_n φ^r + d_k φ^θ), for many shifts d and one count of polar nodes.
 * The function is a block as {@link NodeSums} lays it out. Thread-safe.
 */
final class ShiftProjection {
    /** For each shift, its polar phase factor at each row, times the weight. */
    private final Matrix polarRe;

    private final Matrix polarIm;

    /** For each shift, d_n and d_k. */
    private final Matrix harmonics;

    ShiftProjection(TorusNodes.Motion polar, int nodes, List<HarmonicShift> shifts) {
        DD[][] re = new DD[shifts.size()][2 * nodes];
        DD[][] im = new DD[shifts.size()][2 * nodes];
        for (int s = 0; s < shifts.size(); s++) {
            HarmonicShift d = shifts.get(s);
            for (int row = 0; row < 2 * nodes; row++) {
                DD.Rotation turn = polar.radialAngle()
                        .at(row)
                        .mul(d.n())
                        .add(polar.polarAngle().at(row).mul(d.k()))
                        .rotation();
                re[s][row] = turn.cos().mul(polar.weight().at(row));
                im[s][row] = turn.sin().mul(polar.weight().at(row));
            }
        }
        polarRe = Matrix.of(re);
        polarIm = Matrix.of(im);
        harmonics = Matrix.of(
                shifts.size(),
                2,
                (s, i) -> DD.of(i == 0 ? shifts.get(s).n() : shifts.get(s).k()));
    }

    /** The part of each average that the nodes of one chunk hold, for any function. */
    Function<Cplx, WideComplex[]> on(Workspace grid, TorusNodes.Motion radial, NodeSums.Chunk chunk) {
        Function<NodeFunction, Real> lanes = f -> f.inLanes(grid, chunk.first, chunk.count, NodeFunction.NO_ACTION);
        Real weight = lanes.apply(radial.weight()).times(grid.row(lane -> lane < 2 * chunk.count ? 1 : 0));
        Cplx radialFactors = harmonics
                .times(grid.stack(lanes.apply(radial.radialAngle()), lanes.apply(radial.polarAngle())))
                .expI()
                .times(weight);
        return function -> {
            int mark = grid.mark();
            Cplx terms = polarRe.times(function)
                    .plus(polarIm.times(function).timesI())
                    .times(radialFactors);
            WideComplex[] averages = new WideComplex[harmonics.rows()];
            Arrays.setAll(
                    averages,
                    d -> new WideComplex(terms.re().sumOfLanes(d), terms.im().sumOfLanes(d)));
            grid.release(mark);
            return averages;
        };
    }
}
