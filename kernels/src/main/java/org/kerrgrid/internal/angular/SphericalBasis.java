package org.kerrgrid.internal.angular;

import org.kerrgrid.internal.geodesic.OrbitTorus.PolarNode;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Memo;

/** What the spherical harmonics of one m, up to some degree, have that does not depend on the orbit. */
public final class SphericalBasis {
    /** Degrees come in steps of this, so that neighbouring l share a basis. */
    private static final int DEGREE_STEP = 32;

    private static final int CACHE_SIZE = 256;
    private static final Memo<Long, SphericalBasis> CACHE = new Memo<>(CACHE_SIZE, basis -> 1);

    public final SpheroidalMatrix matrix;

    /** Spin weights −2, −1 and 0, and the factors that the ladder operators give them. */
    private final Spherical[] harmonics = new Spherical[3];

    private final DD[][] ladder;

    /**
     * Matrices from couplings to values at polar nodes, with a column for each degree from {@code first}
     * up: of S, of S₁ = −Σ b_j √((j−1)(j+2)) ₋₁Y_jm, and of S₀ = Σ b_j √((j−1)j(j+1)(j+2)) ₀Y_jm.
     */
    public record NodeValues(Matrix s, Matrix s1, Matrix s0, int first) {
        public long entries() {
            return 3 * s.entries();
        }
    }

    private SphericalBasis(int m, int last) {
        for (int i = 0; i < 3; i++) {
            harmonics[i] = new Spherical(i - 2, m, last);
        }
        matrix = new SpheroidalMatrix(harmonics[0], m, last);
        ladder = new DD[3][last + 1];
        for (int j = matrix.first; j <= last; j++) {
            ladder[0][j] = DD.ONE;
            ladder[1][j] = DD.of((j - 1.0) * (j + 2)).sqrt().neg();
            ladder[2][j] = DD.of((j - 1.0) * j * (j + 1) * (j + 2)).sqrt();
        }
    }

    /** A basis that reaches at least this degree. */
    public static SphericalBasis of(int m, int degree) {
        int last = (degree / DEGREE_STEP + 1) * DEGREE_STEP;
        return CACHE.get(Memo.key(0, m, last), key -> new SphericalBasis(m, last));
    }

    /** The table on these nodes up to a degree that this basis reaches. */
    public NodeValues table(PolarNode[] nodes, int last) {
        int first = matrix.first;

        Matrix[] tables = new Matrix[3];
        for (int i = 0; i < 3; i++) {
            DD[] factors = ladder[i];
            DD[][] values = new DD[nodes.length][];
            for (int node = 0; node < nodes.length; node++) {
                values[node] = harmonics[i].at(nodes[node].z(), last);
            }
            tables[i] = Matrix.of(
                    nodes.length, last - first + 1, (row, j) -> values[row][first + j].mul(factors[first + j]));
        }
        return new NodeValues(tables[0], tables[1], tables[2], first);
    }
}
