package org.kerrgrid.evolver.internal.detector;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Work that is shared among the processors. */
final class Tasks {
    private Tasks() {}

    /** The sum of some parts, in their order. Interrupting the caller ends it with a {@link CancellationException}. */
    static double sum(List<DoubleSupplier> parts) {
        double[] values = new double[parts.size()];
        forEach(values.length, i -> values[i] = parts.get(i).getAsDouble());
        return Arrays.stream(values).sum();
    }

    /** Runs an action for each number below a count. Each thread takes the next number when it is free. */
    static void forEach(int count, IntConsumer action) {
        Thread caller = Thread.currentThread();
        AtomicInteger next = new AtomicInteger();
        IntStream.range(0, Math.min(count, Runtime.getRuntime().availableProcessors()))
                .parallel()
                .forEach(worker -> {
                    for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                        if (caller.isInterrupted()) {
                            throw new CancellationException("interrupted");
                        }
                        action.accept(i);
                    }
                });
    }
}
