package org.kerrgrid.internal.source;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;

/**
 * A function at the nodes of a radial or polar period, with its derivatives by the three actions at a fixed anomaly. Those
 * are differences over the {@link Stencil}, in double-doubles. In a block they are the slopes.
 */
final class NodeFunction {
    /** In place of the index of an action, for a block without slopes. */
    static final int NO_ACTION = -1;

    private final int nodes;

    /** The values and then each derivative, on the way there and then on the way back. */
    private final DD[][] values = new DD[4][];

    /** A function of the orbit, of the index of a node, and of the way: 1 there and −1 back. */
    interface Formula {
        DD at(OrbitTorus torus, int node, int way);
    }

    NodeFunction(ParticleSource source, int nodes, Formula formula) {
        this.nodes = nodes;
        Stencil stencil = source.stencil();
        Arrays.setAll(values, i -> new DD[2 * nodes]);
        DD[] onOrbits = new DD[1 + stencil.neighbours().size()];
        for (int i = 0; i < 2 * nodes; i++) {
            for (int orbit = 0; orbit < onOrbits.length; orbit++) {
                onOrbits[orbit] = formula.at(source.on(orbit).torus(), i % nodes, i < nodes ? 1 : -1);
            }
            values[0][i] = onOrbits[0];
            for (int action = 0; action < 3; action++) {
                values[1 + action][i] = stencil.derivative(onOrbits, action);
            }
        }
    }

    /** The value in one of the rows of {@link #inRows}. */
    DD at(int row) {
        return values[0][row];
    }

    /** A row for each node on the way there, and then for each on the way back. */
    Real inRows(Workspace space, int action) {
        IntFunction<Real> block = i -> space.one().scaled(Matrix.column(2 * nodes, row -> values[i][row]));
        return block.apply(0).withSlopes(action == NO_ACTION ? null : block.apply(1 + action));
    }

    /** One row, whose lanes are some nodes on the way there and then the same on the way back. Further lanes repeat them. */
    Real inLanes(Workspace space, int first, int count, int action) {
        IntFunction<Real> row =
                i -> space.exactRow(lane -> values[i][first + lane % count + (lane < count ? 0 : nodes)]);
        return row.apply(0).withSlopes(action == NO_ACTION ? null : row.apply(1 + action));
    }
}
