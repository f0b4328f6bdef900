package org.kerrgrid.internal.angular;

import org.kerrgrid.internal.geodesic.OrbitTorus.PolarNode;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Memo;

/** What the spherical harmonics of one m, up to some degree, have that does not depend on the orbit. */
public final class SphericalBasis {
    /** The functions S, S₁, S₀ and S₋₁ that the package defines. */
    public static final int RUNGS = 4;

    /** Degrees come in steps of this, so that neighbouring l share a basis. */
    private static final int DEGREE_STEP = 32;

    private static final int CACHE_SIZE = 256;
    private static final Memo<Long, SphericalBasis> CACHE = new Memo<>(CACHE_SIZE, basis -> 1);

    public final SpheroidalMatrix matrix;

    /** Spin weights −2 to 1, and the factors that the ladder operators give them. */
    private final Spherical[] harmonics = new Spherical[RUNGS];

    private final DD[][] ladder;

    /** The matrix from couplings to the values of a function at polar nodes, with a column for each degree from the first. */
    public record NodeValues(Matrix values, int first) {
        /** The function of each lane, with a row for each node. */
        public Real of(Spheroidals.SpheroidalBatch batch) {
            Real b = batch.couplings();
            return values.columns(batch.firstDegree() - first, b.rows()).times(b);
        }
    }

    private SphericalBasis(int m, int last) {
        for (int rung = 0; rung < RUNGS; rung++) {
            harmonics[rung] = new Spherical(rung - 2, m, last);
        }
        matrix = new SpheroidalMatrix(harmonics[0], m, last);
        ladder = new DD[RUNGS][last + 1];
        for (int j = matrix.first; j <= last; j++) {
            ladder[0][j] = DD.ONE;
            ladder[1][j] = DD.of((j - 1.0) * (j + 2)).sqrt().neg();
            ladder[2][j] = DD.of((j - 1.0) * j * (j + 1) * (j + 2)).sqrt();
            ladder[3][j] = ladder[1][j].mul(j * (j + 1.0));
        }
    }

    /** A basis that reaches at least this degree. */
    public static SphericalBasis of(int m, int degree) {
        int last = (degree / DEGREE_STEP + 1) * DEGREE_STEP;
        return CACHE.get(Memo.key(0, m, last), key -> new SphericalBasis(m, last));
    }

    /** The table of S, S₁, S₀ or S₋₁, for the rungs 0 to 3, up to a degree that this basis reaches. */
    public NodeValues table(int rung, PolarNode[] nodes, int last) {
        int first = matrix.first;
        DD[][] values = new DD[nodes.length][];
        for (int node = 0; node < nodes.length; node++) {
            values[node] = harmonics[rung].at(nodes[node].z(), last);
        }
        return new NodeValues(
                Matrix.of(
                        nodes.length,
                        last - first + 1,
                        (row, j) -> values[row][first + j].mul(ladder[rung][first + j])),
                first);
    }
}
