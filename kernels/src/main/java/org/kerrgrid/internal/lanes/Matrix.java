package org.kerrgrid.internal.lanes;

import java.util.function.IntFunction;
import org.kerrgrid.internal.numeric.DD;

/** An immutable real matrix that is the same for every lane, such as a table over the nodes of an orbit. */
public final class Matrix {
    final double[] hi;
    final double[] lo;
    final int at;
    final int step;
    final int rows;
    final int columns;

    /** The entries of a matrix. */
    public interface Entries {
        DD at(int row, int column);
    }

    private Matrix(double[] hi, double[] lo, int at, int step, int rows, int columns) {
        this.hi = hi;
        this.lo = lo;
        this.at = at;
        this.step = step;
        this.rows = rows;
        this.columns = columns;
    }

    public static Matrix of(int rows, int columns, Entries entries) {
        double[] hi = new double[rows * columns];
        double[] lo = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                DD entry = entries.at(i, j);
                hi[i * columns + j] = entry.hi();
                lo[i * columns + j] = entry.lo();
            }
        }
        return new Matrix(hi, lo, 0, columns, rows, columns);
    }

    public static Matrix of(DD[][] rows) {
        return of(rows.length, rows[0].length, (i, j) -> rows[i][j]);
    }

    /** A matrix for workspaces of doubles only. */
    public static Matrix of(double[][] rows) {
        int columns = rows[0].length;
        double[] hi = new double[rows.length * columns];
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(rows[row], 0, hi, row * columns, columns);
        }
        return new Matrix(hi, new double[0], 0, columns, rows.length, columns);
    }

    /** A copy of the values in a block, with a column for each of its first lanes. */
    public static Matrix ofLanes(Real block, int count) {
        Arithmetic math = block.space.arithmetic;
        double[] hi = new double[block.rows * count];
        double[] lo = new double[math.wide() ? hi.length : 0];
        for (int row = 0; row < block.rows; row++) {
            System.arraycopy(math.hi, block.offset(row), hi, row * count, count);
            if (math.wide()) {
                System.arraycopy(math.lo, block.offset(row), lo, row * count, count);
            }
        }
        return new Matrix(hi, lo, 0, count, block.rows, count);
    }

    public static Matrix column(int rows, IntFunction<DD> entries) {
        return of(rows, 1, (i, j) -> entries.apply(i));
    }

    /** A column with the same entry in any number of rows. */
    static Matrix scalar(DD value) {
        return new Matrix(new double[] {value.hi()}, new double[] {value.lo()}, 0, 0, 1, 1);
    }

    public int rows() {
        return rows;
    }

    public long entries() {
        return (long) rows * columns;
    }

    public Matrix rows(int first, int count) {
        return new Matrix(hi, lo, at + first * step, step, count, columns);
    }

    public Matrix columns(int first, int count) {
        return new Matrix(hi, lo, at + first, step, rows, count);
    }

    /** The matrix product with a block that has one row for each column. */
    public Real times(Real block) {
        return block.fresh(rows, block.varies()).assign(this, block, block.space.zero());
    }

    public Cplx times(Cplx block) {
        return block.fresh(rows, block.varies()).setProduct(this, block);
    }
}
