package org.kerrgrid.internal.lanes;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.internal.numeric.DD;

/**
 * The memory and the kind of number for one batch of modes, used by one thread. Blocks are taken from a stack:
 * {@link #release} frees all that were made since a {@link #mark}.
 */
public final class Workspace {
    public static final int MAX_LANES = 128;

    /** Lanes come in multiples of the widest vector. */
    public static final int LANE_GROUP = 8;

    public static final boolean VECTORISED = VectorModule.load();

    private static final ThreadLocal<Workspace> NARROW =
            ThreadLocal.withInitial(() -> new Workspace(false, VECTORISED));
    private static final ThreadLocal<Workspace> WIDE = ThreadLocal.withInitial(() -> new Workspace(true, VECTORISED));

    private static final ThreadLocal<Workspace> SECOND_NARROW =
            ThreadLocal.withInitial(() -> new Workspace(false, VECTORISED));
    private static final ThreadLocal<Workspace> SECOND_WIDE =
            ThreadLocal.withInitial(() -> new Workspace(true, VECTORISED));

    final Arithmetic arithmetic;
    private final Real zero = new Real(this, 1, Arithmetic.ZEROS, 0, null);
    private final Real one = new Real(this, 1, Arithmetic.ONES, 0, null);
    final Cplx complexZero = new Cplx(zero, zero);
    private boolean slopes;

    public Workspace(boolean wide, boolean vectorised) {
        if (vectorised) {
            arithmetic = load(wide ? "VectorWideArithmetic" : "VectorArithmetic");
        } else {
            arithmetic = wide ? new ScalarWideArithmetic(this) : new ScalarArithmetic(this);
        }
    }

    /** The calling thread's workspace for doubles, or for double-doubles if {@code wide}. */
    public static Workspace ofThread(boolean wide) {
        return (wide ? WIDE : NARROW).get();
    }

    /** Another workspace of this thread with the same kind of number, for blocks whose lanes mean something else. */
    public Workspace second() {
        return (arithmetic.wide() ? SECOND_WIDE : SECOND_NARROW).get();
    }

    /** The first lanes of a block of another workspace as rows, and its rows as lanes. Lanes beyond those are zero. */
    public Real transposed(Real block, int count) {
        Real result = constants(count);
        Arithmetic source = block.space.arithmetic;
        transpose(source.hi, block, arithmetic.hi, result);
        if (arithmetic.wide()) {
            transpose(source.lo, block, arithmetic.lo, result);
        }
        return result;
    }

    private void transpose(double[] source, Real block, double[] target, Real result) {
        for (int row = 0; row < result.rows; row++) {
            int at = result.offset(row);
            for (int lane = 0, from = block.at + row; lane < block.rows; lane++, from += block.step) {
                target[at + lane] = source[from];
            }
            for (int lane = block.rows; lane < arithmetic.lanes; lane++) {
                target[at + lane] = 0;
            }
        }
    }

    private Arithmetic load(String name) {
        try {
            return Class.forName(Workspace.class.getPackageName() + "." + name)
                    .asSubclass(Arithmetic.class)
                    .getDeclaredConstructor(Workspace.class)
                    .newInstance(this);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the vector kernels are missing from this build", e);
        }
    }

    /** Null unless this kind of number has them. */
    public @Nullable NodeLoops nodeLoops() {
        return arithmetic.nodeLoops();
    }

    /** Frees every block and starts a batch of at least {@code count} lanes, with or without derivatives. */
    public void begin(int count, boolean withSlopes) {
        arithmetic.lanes = (count + LANE_GROUP - 1) / LANE_GROUP * LANE_GROUP;
        arithmetic.stride = arithmetic.lanes | LANE_GROUP;
        arithmetic.top = Arithmetic.FIRST_FREE;
        focus(0, count);
        slopes = withSlopes;
    }

    /** Confines every operation to the groups of lanes that hold those from {@code from} up to {@code to}. */
    public void focus(int from, int to) {
        arithmetic.from = from / LANE_GROUP * LANE_GROUP;
        arithmetic.to = (to + LANE_GROUP - 1) / LANE_GROUP * LANE_GROUP;
    }

    /** The first lane in focus. */
    public int from() {
        return arithmetic.from;
    }

    /** One past the last lane in focus. */
    public int to() {
        return arithmetic.to;
    }

    public int lanes() {
        return arithmetic.lanes;
    }

    public int mark() {
        return arithmetic.top;
    }

    public void release(int mark) {
        arithmetic.top = mark;
    }

    public Real zero() {
        return zero;
    }

    public Real one() {
        return one;
    }

    /** An unset block that can hold any value of this batch. */
    public Real real(int rows) {
        return zero.fresh(rows, slopes);
    }

    /** An unset block for values that do not depend on ω. */
    public Real constants(int rows) {
        return zero.fresh(rows, false);
    }

    public Cplx complex(int rows) {
        return new Cplx(real(rows), real(rows));
    }

    /** A block of zeros to add to. */
    public Cplx complexZeros(int rows) {
        return complex(rows).set(complexZero);
    }

    /** A row with these values, one for each lane. */
    public Real row(double[] values) {
        Real row = constants(1);
        int count = to() - from();
        System.arraycopy(values, from(), arithmetic.hi, row.at + from(), count);
        if (arithmetic.wide()) {
            Arrays.fill(arithmetic.lo, row.at + from(), row.at + to(), 0);
        }
        return row;
    }

    public Real row(IntToDoubleFunction values) {
        Real row = constants(1);
        for (int i = arithmetic.from; i < arithmetic.to; i++) {
            arithmetic.put(row.at + i, values.applyAsDouble(i), 0);
        }
        return row;
    }

    public Real exactRow(IntFunction<DD> values) {
        Real row = constants(1);
        for (int i = arithmetic.from; i < arithmetic.to; i++) {
            DD value = values.apply(i);
            arithmetic.put(row.at + i, value.hi(), value.lo());
        }
        return row;
    }

    /** The independent variable: if this batch carries derivatives, slopes are changes over a step of {@code unit}. */
    public Real variable(Real values, double unit) {
        return slopes ? values.withSlopes(one.times(unit)) : values;
    }

    /** The rows gathered into one block. */
    public Real stack(Real... rows) {
        boolean varies = false;
        for (Real row : rows) {
            varies |= row.varies();
        }
        Real block = zero.fresh(rows.length, varies);
        for (int i = 0; i < rows.length; i++) {
            block.row(i).set(rows[i]);
        }
        return block;
    }

    public Cplx stack(Cplx... rows) {
        Cplx block = complex(rows.length);
        for (int i = 0; i < rows.length; i++) {
            block.row(i).set(rows[i]);
        }
        return block;
    }
}
