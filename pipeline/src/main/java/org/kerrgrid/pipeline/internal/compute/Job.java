package org.kerrgrid.pipeline.internal.compute;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.schemas.store.internal.Failures;
import org.kerrgrid.schemas.store.internal.PartWriter;
import org.kerrgrid.schemas.store.internal.PointWriter;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.table.Table;

/** What every computing task of one build knows. */
public record Job(Storage storage, List<Table> tables, Tuning tuning, Deadline deadline, Counters counters)
        implements Serializable {

    public PartWriter newPart(String parent) throws IOException {
        return new PartWriter(storage, parent, tables);
    }

    /** Runs a kernel that writes to this sink, as {@link #guarded} does, and counts its time. */
    public <T> @Nullable T timed(PointWriter sink, Supplier<T> kernel, Consumer<String> onFailure) {
        long start = System.nanoTime();
        T result = guarded(kernel, onFailure);
        counters.kernelRan(System.nanoTime() - start - sink.nanoseconds());
        return result;
    }

    /**
     * Runs a kernel. Whatever goes wrong in it fails one point: the message is passed on and the result is null. A
     * failure of the storage, a shortage of memory or a cancellation is not the point's. It is thrown, so that Spark tries
     * the task again.
     */
    public static <T> @Nullable T guarded(Supplier<T> kernel, Consumer<String> onFailure) {
        try {
            return kernel.get();
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            if (Failures.causes(e)
                    .anyMatch(cause -> cause instanceof PointWriter.WriteException
                            || cause instanceof OutOfMemoryError
                            || cause instanceof CancellationException)) {
                throw e;
            }
            onFailure.accept(e.toString());
            return null;
        }
    }
}
