package org.kerrgrid.pipeline.internal.compute;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.kerrgrid.pipeline.internal.results.GridPoints;
import org.kerrgrid.pipeline.internal.results.StorageCalls;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.pipeline.internal.spark.ProgressBar;
import org.kerrgrid.schemas.store.internal.WriterLock;

/** Keeps the cluster busy with a schedule until it is done or the deadline has passed. */
public record Computation(Cluster cluster, Job job, GridPoints points, WriterLock lock, ProgressBar progress) {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** Each split point in progress has a thread in the driver, and keeps several cores busy. */
    private static final int MAX_SPLIT_POINTS = 512;

    /** Computes these points, given by rising index, into the work area. */
    public void run(int[] todo) throws IOException {
        if (todo.length == 0) {
            return;
        }
        Schedule schedule = Schedule.of(points, todo, cluster.cores(), job.tuning());
        Queue<Integer> waiting = new ArrayDeque<>(schedule.split());
        Counters counters = job.counters();
        long pointsBefore = counters.points().sum();
        double forecastBefore = counters.forecast().sum();
        double forecast = points.seconds(Arrays.stream(todo));
        progress.begin(todo.length);

        ExecutorService threads = Executors.newCachedThreadPool();
        List<Future<?>> running = new ArrayList<>();
        try {
            boolean batchesStarted = false;
            while (!batchesStarted || !running.isEmpty()) {
                if (job.deadline().passed()) {
                    waiting.clear();
                }
                while (!waiting.isEmpty() && running.size() < Math.min(cluster.cores(), MAX_SPLIT_POINTS)) {
                    int index = waiting.remove();
                    SplitPoint point = new SplitPoint(cluster, job, PointRequest.of(points, index));
                    running.add(StorageCalls.submit(threads, point, SplitPoint::run));
                }
                if (waiting.isEmpty() && !batchesStarted) {
                    running.add(StorageCalls.submit(threads, schedule, this::runBatches));
                    batchesStarted = true;
                }
                LockSupport.parkNanos(POLL_NANOS);
                reap(running);
                lock.check();
                progress.update(
                        counters.points().sum() - pointsBefore,
                        (counters.forecast().sum() - forecastBefore) / forecast);
            }
        } finally {
            threads.shutdownNow();
            if (!running.isEmpty()) {
                cluster.cancelJobs();
            }
            progress.end();
        }
    }

    private void runBatches(Schedule schedule) throws IOException {
        List<BatchTask> tasks = schedule.batches().stream()
                .map(batch -> new BatchTask(batch.stream()
                        .map(index -> PointRequest.of(points, index))
                        .toList()))
                .toList();
        if (!job.deadline().passed()) {
            cluster.run(job, tasks, "whole");
        }
    }

    private static void reap(List<Future<?>> running) throws IOException {
        for (Iterator<Future<?>> calls = running.iterator(); calls.hasNext(); ) {
            Future<?> call = calls.next();
            if (call.isDone()) {
                StorageCalls.await(call);
                calls.remove();
            }
        }
    }
}
