package org.kerrgrid.pipeline.internal.results;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Blocking calls from the driver, several at a time: an object store takes tens of milliseconds for each. */
public final class StorageCalls {
    private static final int THREADS = 8;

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
            pool.shutdownNow();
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
