package org.kerrgrid.pipeline.internal.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;

/** The settings that kerrgrid adds to Spark's, where the user has given none. */
final class SparkSettings {
    private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\*|[1-9][0-9]{0,3})(?:, *([0-9]+))?])?");
    private static final Pattern STANDALONE = Pattern.compile("spark://[^/]+:[0-9]+");
    private static final String EXECUTOR_CORES = "spark.executor.cores";
    private static final String EXECUTOR_MEMORY = "spark.executor.memory";

    /** Spark's own default on one machine is a single attempt, with which one shortage of memory would end a build. */
    private static final int LOCAL_ATTEMPTS = 3;

    /** With less heap than this for each thread, fewer threads are run. scripts/memory.sh aims at twice as much. */
    private static final long MIN_HEAP_PER_THREAD = 480L << 20;

    private SparkSettings() {}

    /**
     * Completes the settings.
     *
     * @param master null for the one that spark-submit has set
     * @param heap the bytes that this JVM may use, on so many {@code cores}
     */
    static SparkConf complete(SparkConf conf, @Nullable String master, int cores, long heap) {
        conf.setIfMissing("spark.app.name", "kerrgrid")
                // The waves of split points must not queue behind the one large job of whole points.
                .set("spark.scheduler.mode", "FAIR");
        if (master != null) {
            launchDirectly(conf, master);
        }
        String url = conf.get("spark.master", "");
        Matcher local = LOCAL.matcher(url);
        if (local.matches()) {
            String threads = Objects.requireNonNullElse(local.group(1), "1");
            conf.setMaster("local[%s,%s]"
                    .formatted(
                            threads.equals("*") ? Math.max(1, Math.min(cores, heap / MIN_HEAP_PER_THREAD)) : threads,
                            Objects.requireNonNullElse(local.group(2), LOCAL_ATTEMPTS)));
        } else if (!conf.contains(EXECUTOR_MEMORY)) {
            // Left to itself, a standalone cluster gives an executor all of a worker's cores and 1 GB.
            conf.setIfMissing(EXECUTOR_CORES, "1").set(EXECUTOR_MEMORY, conf.get(EXECUTOR_CORES) + "g");
        }
        if (local.matches() || url.matches("spark://(localhost|127\\.0\\.0\\.1):.*")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
        }
        return conf;
    }

    private static void launchDirectly(SparkConf conf, String master) {
        conf.setMaster(master).setIfMissing("spark.ui.enabled", "false");
        if (STANDALONE.matcher(master).matches()) {
            Path jar = Path.of(System.getProperty("kerrgrid.spark.home", ""), "kerrgrid-spark.jar");
            if (!Files.isRegularFile(jar)) {
                throw new BadInputException(jar + ", which executors need, is missing; use scripts/kerrgrid");
            }
            conf.setJars(new String[] {jar.toUri().toString()})
                    .setIfMissing("spark.executor.extraJavaOptions", "-XX:+UseG1GC -XX:UseAVX=3");
        } else if (!LOCAL.matcher(master).matches()) {
            throw new BadInputException(
                    "--master " + master + " is not one that this command can start; give local[N] or"
                            + " spark://HOST:PORT, or use scripts/submit for YARN and Kubernetes");
        }
    }
}
