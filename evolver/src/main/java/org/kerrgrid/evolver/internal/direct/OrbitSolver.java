package org.kerrgrid.evolver.internal.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.kerrgrid.KernelException;
import org.kerrgrid.evolver.SolveListener;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.table.Rows;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.quantity.PointValues;

/** Calls the kernels, and counts the orbits. Interrupting the calling thread ends a call with a CancellationException. */
final class OrbitSolver {
    private final int threads;
    private final SolveListener listener;
    private int solved;
    private int expected;

    OrbitSolver(int threads, SolveListener listener) {
        this.threads = threads;
        this.listener = listener;
    }

    int solved() {
        return solved;
    }

    /** Tells the listener about how many more there will be. */
    void expect(int more) {
        expected = solved + more;
    }

    /** Tells the listener that there will be no more. */
    void finish() {
        listener.solved(solved, solved);
    }

    SolvedOrbit solve(Orbit orbit, Settings settings) {
        return counted(solve(orbit, settings, threads));
    }

    /** Orbits of about equal cost, which share the threads better than the modes of one orbit do. */
    List<SolvedOrbit> solve(List<Orbit> orbits, Settings settings) {
        int together = Math.min(threads, orbits.size());
        int shared = orbits.size() - orbits.size() % together;
        List<SolvedOrbit> results = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(together);
        try {
            List<Future<SolvedOrbit>> pending = orbits.subList(0, shared).stream()
                    .map(orbit -> pool.submit(() -> solve(orbit, settings, threads / together)))
                    .toList();
            for (Future<SolvedOrbit> result : pending) {
                results.add(counted(result.get()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
        orbits.subList(shared, orbits.size()).forEach(orbit -> results.add(solve(orbit, settings)));
        return results;
    }

    private SolvedOrbit counted(SolvedOrbit orbit) {
        solved++;
        listener.solved(solved, Math.max(expected, solved + 1));
        // Waiting for a result that is ready does not notice an interrupt.
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        return orbit;
    }

    private static SolvedOrbit solve(Orbit orbit, Settings settings, int threads) {
        SphericalProjection projection = new SphericalProjection(orbit);
        PointResult result = PointSolver.solve(orbit, settings, projection, threads);

        if (result.status() == Status.FAILED || result.fluxes() == null) {
            throw new KernelException(
                    "at the orbit " + Elements.describe(orbit) + " of the inspiral, " + result.message());
        }
        return new SolvedOrbit(
                PointValues.of(Rows.point(result)),
                settings.has(Product.AMPLITUDES)
                        ? OrbitAmplitudes.of(projection.amplitudes(), orbit, settings.amplitudeFloor())
                        : null);
    }
}
