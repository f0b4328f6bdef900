package org.kerrgrid.pipeline.internal.results;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Blocking calls from the driver, several at a time: an object store takes tens of milliseconds for each. */
public final class StorageCalls {
    private static final int THREADS = 8;
    private static final int LONGEST_CALL_SECONDS = 60;

    public interface Call<T> {
        void run(T item) throws IOException;
    }

    private StorageCalls() {}

    public static <T> void forEach(List<T> items, Call<T> action) throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            List<Future<?>> calls = new ArrayList<>();
            for (T item : items) {
                calls.add(submit(pool, item, action));
            }
            for (Future<?> call : calls) {
                await(call);
            }
        } finally {
            stop(pool);
        }
    }

    /** Waits for the calls in flight, which after a failure would otherwise write where the caller is cleaning up. */
    private static void stop(ExecutorService pool) {
        pool.shutdownNow();
        try {
            var unused = pool.awaitTermination(LONGEST_CALL_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public static <T> Future<?> submit(ExecutorService pool, T item, Call<T> action) {
        return pool.submit(() -> {
            action.run(item);
            return item;
        });
    }

    /** Waits for a call, and throws what it threw. */
    public static void await(Future<?> call) throws IOException {
        try {
            call.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            } else if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof IOException io ? io : new IOException(e.getCause());
        }
    }
}
