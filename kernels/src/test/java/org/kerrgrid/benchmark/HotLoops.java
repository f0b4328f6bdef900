package org.kerrgrid.benchmark;

import java.util.concurrent.TimeUnit;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.PowerSeries;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The loops in which the kernels spend their time. An operation is one FLOP of the formula, so scores are GFLOP/s. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class HotLoops {
    private static final int LANES = 64;
    private static final int ROWS = 24;

    @Param({"vector", "scalar", "vector-wide"})
    public String arithmetic;

    private Workspace space;
    private int mark;
    private Matrix matrix;
    private Real block;
    private Cplx series;
    private Cplx equation;

    @Setup
    public void prepare() {
        space = new Workspace(arithmetic.endsWith("wide"), arithmetic.startsWith("vector"));
        space.begin(LANES, false);
        Real x = space.row(lane -> 0.3 + lane / 500.0);
        Cplx z = new Cplx(x, x.times(0.5));
        matrix = Matrix.of(ROWS, ROWS, (i, j) -> DD.of(i + 1).div(j + 3));
        block = space.real(ROWS).set(x);
        series = space.complex(ROWS).set(z);
        equation = space.stack(z, z.times(z), z, z.times(x), z, z, z);
        mark = space.mark();
    }

    @Benchmark
    @OperationsPerInvocation(2 * ROWS * ROWS * LANES)
    public Real matrixProduct() {
        space.release(mark);
        return matrix.times(block);
    }

    @Benchmark
    @OperationsPerInvocation(8 * ROWS * LANES)
    public Cplx complexProduct() {
        space.release(mark);
        return series.times(series);
    }

    @Benchmark
    @OperationsPerInvocation(40 * (ROWS - 2) * LANES)
    public Cplx taylorRecurrence() {
        PowerSeries.solve(equation, series);
        return series;
    }

    @Benchmark
    @OperationsPerInvocation(60 * ROWS * LANES)
    public Cplx sineAndCosine() {
        space.release(mark);
        return block.expI();
    }
}
