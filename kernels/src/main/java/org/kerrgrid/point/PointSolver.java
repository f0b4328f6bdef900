package org.kerrgrid.point;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.numeric.Range;
import org.kerrgrid.internal.planner.MultipoleSummation;
import org.kerrgrid.internal.planner.PointProgress;
import org.kerrgrid.internal.source.ParticleSource;

/** Computes one point in this process. */
public final class PointSolver {
    public static final int MAX_THREADS = 1024;

    private PointSolver() {}

    /**
     * Computes every product in one pass over the modes. A numerical failure gives the status FAILED, and the rows
     * already passed to the sink are then incomplete. Interrupting the calling thread ends the work with a
     * {@link CancellationException}.
     *
     * @param threads from 1 to {@link #MAX_THREADS}; the result does not depend on it
     */
    public static PointResult solve(Orbit orbit, Settings settings, ModeSink sink, int threads) {
        Range.check("threads", threads, 1, MAX_THREADS);
        AtomicReference<ParticleSource> shared = new AtomicReference<>();
        Supplier<ParticleSource> source =
                () -> shared.updateAndGet(made -> made == null ? new ParticleSource(orbit) : made);
        PointProgress progress = PointProgress.start(orbit, settings, source);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            while (!progress.wave().isEmpty()) {
                List<MultipoleSummation> wave = progress.wave();
                ParticleSource made = source.get();
                progress = progress.after(threads == 1 ? inTurn(wave, made, sink) : together(wave, made, sink, pool));
            }
            return progress.result();
        } finally {
            pool.shutdownNow();
        }
    }

    private static List<MultipoleTask.Result> inTurn(
            List<MultipoleSummation> wave, ParticleSource source, ModeSink sink) {
        return wave.stream()
                .map(task -> task.gather(m -> task.part(source, m), sink))
                .toList();
    }

    private static List<MultipoleTask.Result> together(
            List<MultipoleSummation> wave, ParticleSource source, ModeSink sink, ExecutorService pool) {
        List<Queue<Future<MultipoleSummation.TimedFamily>>> pending = new ArrayList<>();
        for (MultipoleSummation task : wave) {
            Queue<Future<MultipoleSummation.TimedFamily>> parts = new ArrayDeque<>();
            for (int m = 0; m <= task.l(); m++) {
                int order = m;
                parts.add(pool.submit(() -> task.part(source, order)));
            }
            pending.add(parts);
        }
        List<MultipoleTask.Result> results = new ArrayList<>();
        for (int i = 0; i < wave.size(); i++) {
            Queue<Future<MultipoleSummation.TimedFamily>> parts = pending.get(i);
            results.add(wave.get(i).gather(m -> await(parts.remove()), sink));
        }
        return results;
    }

    private static MultipoleSummation.TimedFamily await(Future<MultipoleSummation.TimedFamily> part) {
        try {
            // Waiting for a part that is ready does not notice an interrupt.
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            return part.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }
}
