package org.kerrgrid.pipeline.internal.spark;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.status.api.v1.ExecutorSummary;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.store.internal.Failures;
import org.kerrgrid.schemas.store.internal.Storage;
import scala.jdk.javaapi.CollectionConverters;

/** The Spark application. It starts when first needed, so that bad input and a held lock are reported at once. */
public final class Cluster implements AutoCloseable {
    private static final String LOG_PROPERTY = "log4j2.configurationFile";

    private static final double EXECUTOR_WAIT_SECONDS = 600;
    private static final long POLL_MILLIS = 200;

    /** Work for an executor, given what all tasks of its job share. It may be run more than once. */
    public interface Task<S, R> extends Serializable {
        R run(S shared) throws IOException;
    }

    private final SparkConf conf;
    private final ExecutorWait wait;
    private volatile @Nullable JavaSparkContext context;
    private volatile SharedFile.@Nullable Witness witness;
    private double startSeconds;
    private final DoubleAdder taskSeconds = new DoubleAdder();

    /** An application without a deadline, which says nothing while it waits. */
    public Cluster(@Nullable String master) {
        this(master, Deadline.NEVER, note -> {});
    }

    /**
     * An application on this master, or for null on the one that spark-submit has set up.
     *
     * @param deadline after which it does not wait long for executors, unless the user has said how long
     * @param notes hears when it is waiting for them
     */
    public Cluster(@Nullable String master, Deadline deadline, Consumer<String> notes) {
        if (master != null && System.getProperty(LOG_PROPERTY) == null) {
            System.setProperty(LOG_PROPERTY, "classpath:org/kerrgrid/pipeline/quiet-log4j2.properties");
        }
        Runtime jvm = Runtime.getRuntime();
        conf = SparkSettings.complete(new SparkConf(), master, jvm.availableProcessors(), jvm.maxMemory());
        wait = new ExecutorWait(
                conf.get("spark.master", ""),
                number(ExecutorWait.LIMIT_KEY, EXECUTOR_WAIT_SECONDS),
                conf.contains(ExecutorWait.LIMIT_KEY) ? Deadline.NEVER : deadline,
                notes);
    }

    /** A setting that is a number, not negative. */
    public double number(String key, double fallback) {
        String text = conf.get(key, Double.toString(fallback));
        if (!text.matches("[0-9]*\\.?[0-9]+")) {
            throw new BadInputException(key + " = " + text + " is not valid; give a number such as " + fallback);
        }
        return Double.parseDouble(text);
    }

    public synchronized JavaSparkContext context() throws IOException {
        JavaSparkContext started = context;
        if (started == null) {
            long start = System.nanoTime();
            started = call(this::start);
            startSeconds = 1e-9 * (System.nanoTime() - start);
        }
        return started;
    }

    private JavaSparkContext start() throws IOException {
        JavaSparkContext started = null;
        try {
            started = new JavaSparkContext(conf);
            context = started;
            // The wait for executors is counted afresh, now that they have been asked for.
            wait.observe(true, 0);
            started.parallelize(List.of(0), 1).count();
            return started;
        } catch (Exception e) {
            boolean gaveUp = started != null && started.sc().isStopped();
            throw new IOException(
                    "Spark did not start on " + conf.get("spark.master", "") + ": "
                            + (gaveUp ? "the master did not answer, or ended the application" : Failures.describe(e)),
                    e);
        }
    }

    /** Spark SQL on this application. Run its actions through {@link #call}. */
    public SparkSession sql() throws IOException {
        context();
        return SparkSession.builder()
                // No table is ever stored there, but Spark would make the directory wherever the command is run.
                .config(
                        "spark.sql.warehouse.dir",
                        Path.of(System.getProperty("java.io.tmpdir")).toUri().toString())
                .getOrCreate();
    }

    /** From now on, a task whose executor does not see this file stops the run, and the error names the machine. */
    public synchronized void requireShared(Storage storage, String path) throws IOException {
        if (witness != null) {
            context().sc().removeSparkListener(witness);
        }
        SharedFile.Witness fresh = new SharedFile(storage, path).new Witness();
        context().sc().addSparkListener(fresh);
        witness = fresh;
    }

    /** The time from asking for Spark to its first finished task. */
    public synchronized double startSeconds() {
        return startSeconds;
    }

    /** The time of all the tasks that have finished. */
    public double taskSeconds() {
        return taskSeconds.sum();
    }

    /** The cores that executors offer now. */
    public int cores() throws IOException {
        // Spark's default parallelism is at least 2 on a cluster, whatever it has.
        return Math.max(
                1,
                CollectionConverters.asJava(context().sc().statusStore().executorList(true)).stream()
                        .mapToInt(ExecutorSummary::totalCores)
                        .sum());
    }

    /** Runs the tasks as one job, starting them in their order. Pools share the cores equally. */
    public <S extends Serializable, R> List<R> run(S shared, List<? extends Task<S, R>> tasks, String pool)
            throws IOException {
        if (tasks.isEmpty()) {
            return List.of();
        }
        JavaSparkContext spark = context();
        SharedFile.Witness watching = witness;
        SharedFile file = watching == null ? null : watching.file();
        List<Timed<R>> results = call(watching, () -> {
            spark.setLocalProperty("spark.scheduler.pool", pool);
            spark.setInterruptOnCancel(true);
            // Accumulators reach the driver only from the closure, not from the data.
            return spark.parallelize(new ArrayList<Task<S, R>>(tasks), tasks.size())
                    .map(new Attempt<S, R>(shared, file))
                    .collect();
        });
        results.forEach(result -> taskSeconds.add(result.seconds));
        return results.stream().map(Timed::result).toList();
    }

    private record Timed<R>(R result, double seconds) implements Serializable {}

    /** What an executor does with each task. */
    private record Attempt<S, R>(S shared, @Nullable SharedFile file) implements Function<Task<S, R>, Timed<R>> {
        @Override
        public Timed<R> call(Task<S, R> task) throws IOException {
            if (file != null) {
                file.requireOnExecutor();
            }
            try {
                long start = System.nanoTime();
                return new Timed<>(task.run(shared), 1e-9 * (System.nanoTime() - start));
            } catch (RuntimeException | OutOfMemoryError e) {
                // Spark ends an executor, and in local mode the whole process, if it finds this error among the causes.
                if (Failures.causes(e).anyMatch(OutOfMemoryError.class::isInstance)) {
                    throw new IOException("a task ran out of memory in a heap of "
                            + (Runtime.getRuntime().maxMemory() >> 20) + " MB; raise spark.executor.memory, or on one"
                            + " machine use fewer cores, or a larger heap with -Xmx in KERRGRID_JAVA_OPTS");
                }
                throw e;
            }
        }
    }

    /** Runs something that waits for Spark, and gives it up if the cluster goes without executors for too long. */
    public <T> T call(Callable<T> action) throws IOException {
        return call(null, action);
    }

    private <T> T call(SharedFile.@Nullable Witness watching, Callable<T> action) throws IOException {
        FutureTask<T> future = new FutureTask<>(action);
        Thread thread = new Thread(future, "kerrgrid-spark");
        thread.setDaemon(true);
        thread.start();
        try {
            while (true) {
                try {
                    return future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException running) {
                    wait.observe(hasExecutors(), 1e-9 * System.nanoTime());
                    if (watching != null) {
                        watching.check();
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException e) {
            Throwable failure = Objects.requireNonNull(e.getCause());
            if (failure instanceof Error error) {
                throw error;
            } else if (failure instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            IOException explained = explain(failure);
            if (watching != null) {
                watching.hear(explained.getMessage());
                watching.check();
            }
            throw explained;
        } finally {
            if (future.cancel(true)) {
                cancelJobs();
            }
        }
    }

    /** Spark lists the driver among the executors. */
    private boolean hasExecutors() {
        JavaSparkContext spark = context;
        return conf.get("spark.master", "").startsWith("local[")
                || (spark != null && spark.sc().statusTracker().getExecutorInfos().length > 1);
    }

    /** Spark wraps the failure of a task in its own report of the stage, with a stack trace in the message. */
    private static IOException explain(Throwable failure) {
        return new IOException(
                Failures.causes(failure)
                        .filter(cause -> cause instanceof BadInputException || cause instanceof IOException)
                        .findFirst()
                        .map(Failures::describe)
                        .orElse((failure instanceof SparkException ? "Spark gave up: " : "")
                                + Failures.describe(failure)),
                failure);
    }

    public void cancelJobs() {
        if (context != null && !context.sc().isStopped()) {
            context.cancelAllJobs();
        }
    }

    @Override
    public synchronized void close() {
        if (context != null) {
            context.close();
        }
    }
}
