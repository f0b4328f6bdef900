package org.kerrgrid.pipeline.internal.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.store.internal.Failures;

/** The Spark application. It starts when first needed, so that bad input and a held lock are reported at once. */
public final class Cluster implements AutoCloseable {
    private static final Pattern LOCAL = Pattern.compile("local(\\[(\\*|[1-9][0-9]{0,3})(, *[0-9]+)?])?");
    private static final Pattern STANDALONE = Pattern.compile("spark://[^/]+:[0-9]+");
    private static final String HADOOP_PREFIX = "spark.hadoop.";
    private static final String LOG_PROPERTY = "log4j2.configurationFile";

    /** Work for an executor, given what all tasks of its job share. It may be run more than once. */
    public interface Task<S, R> extends Serializable {
        R run(S shared) throws IOException;
    }

    private final SparkConf conf;
    private @Nullable JavaSparkContext context;
    private double startSeconds;

    /** An application on this master, or for null on the one that spark-submit has set up. */
    public Cluster(@Nullable String master) {
        if (master != null && System.getProperty(LOG_PROPERTY) == null) {
            System.setProperty(LOG_PROPERTY, "classpath:org/kerrgrid/pipeline/quiet-log4j2.properties");
        }
        conf = new SparkConf()
                .setIfMissing("spark.app.name", "kerrgrid")
                // The waves of split points must not queue behind the one large job of whole points.
                .set("spark.scheduler.mode", "FAIR");
        if (master != null) {
            launchDirectly(master);
        }
        String url = conf.get("spark.master", "");
        if (LOCAL.matcher(url).matches() || url.matches("spark://(localhost|127\\.0\\.0\\.1):.*")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
        }
    }

    private void launchDirectly(String master) {
        conf.setMaster(master).setIfMissing("spark.ui.enabled", "false");
        if (STANDALONE.matcher(master).matches()) {
            Path jar = Path.of(System.getProperty("kerrgrid.spark.home", ""), "kerrgrid-spark.jar");
            if (!Files.isRegularFile(jar)) {
                throw new BadInputException(jar + ", which executors need, is missing; use scripts/kerrgrid");
            }
            conf.setJars(new String[] {jar.toUri().toString()})
                    .setIfMissing("spark.executor.extraJavaOptions", "-XX:+UseG1GC -XX:UseAVX=3");
        } else if (!LOCAL.matcher(master).matches()) {
            throw new BadInputException("--master " + master + " is not one that build can start; give local[N] or"
                    + " spark://HOST:PORT, or use scripts/submit for YARN and Kubernetes");
        }
    }

    /** A setting that is a number, not negative. */
    public double number(String key, double fallback) {
        String text = conf.get(key, Double.toString(fallback));
        if (!text.matches("[0-9]*\\.?[0-9]+")) {
            throw new BadInputException(key + " = " + text + " is not valid; give a number such as " + fallback);
        }
        return Double.parseDouble(text);
    }

    /** The settings {@code spark.hadoop.*}, without the prefix. */
    public Map<String, String> hadoopOptions() {
        Map<String, String> options = new HashMap<>();
        for (var option : conf.getAllWithPrefix(HADOOP_PREFIX)) {
            options.put(option._1(), option._2());
        }
        return options;
    }

    public synchronized JavaSparkContext context() throws IOException {
        if (context == null) {
            long start = System.nanoTime();
            try {
                context = new JavaSparkContext(conf);
                context.parallelize(List.of(0), 1).count();
            } catch (Exception e) {
                boolean gaveUp = context != null && context.sc().isStopped();
                throw new IOException(
                        "Spark did not start on " + conf.get("spark.master", "") + ": "
                                + (gaveUp
                                        ? "the master did not answer, or ended the application"
                                        : Failures.describe(e)),
                        e);
            }

            startSeconds = 1e-9 * (System.nanoTime() - start);
        }
        return context;
    }

    /** The time from asking for Spark to its first finished task. */
    public synchronized double startSeconds() {
        return startSeconds;
    }

    /** The cores that executors offer now. */
    public int cores() throws IOException {
        return context().sc().defaultParallelism();
    }

    /** Runs the tasks as one job, starting them in their order. Pools share the cores equally. */
    public <S extends Serializable, R> List<R> run(S shared, List<? extends Task<S, R>> tasks, String pool)
            throws IOException {
        if (tasks.isEmpty()) {
            return List.of();
        }
        JavaSparkContext spark = context();
        spark.setLocalProperty("spark.scheduler.pool", pool);
        spark.setInterruptOnCancel(true);
        try {
            // Accumulators reach the driver only from the closure, not from the data.
            return spark.parallelize(new ArrayList<Task<S, R>>(tasks), tasks.size())
                    .map(task -> task.run(shared))
                    .collect();
        } catch (Exception e) {
            throw explain(e);
        }
    }

    /** Spark wraps the failure of a task in its own report of the stage, with a stack trace in the message. */
    private static IOException explain(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException || cause instanceof IOException) {
                return new IOException(Failures.describe(cause), failure);
            }
        }
        return new IOException(
                (failure instanceof SparkException ? "Spark gave up: " : "") + Failures.describe(failure), failure);
    }

    public synchronized void cancelJobs() {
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
