package org.kerrgrid.pipeline.internal.compute;

import java.io.Serializable;
import org.apache.spark.SparkContext;
import org.apache.spark.util.DoubleAccumulator;
import org.apache.spark.util.LongAccumulator;
import org.kerrgrid.point.Kernel;

/**
 * What tasks report as they end. Spark counts one attempt of each.
 *
 * @param forecast the seconds that the finished points were forecast to take
 * @param calls the calls of kernels, of which {@code scalarCalls} ran without the Vector API
 */
public record Counters(
        LongAccumulator points,
        LongAccumulator splitPoints,
        DoubleAccumulator forecast,
        DoubleAccumulator kernelSeconds,
        LongAccumulator calls,
        LongAccumulator scalarCalls)
        implements Serializable {

    public static Counters in(SparkContext spark) {
        return new Counters(
                spark.longAccumulator("points"),
                spark.longAccumulator("split points"),
                spark.doubleAccumulator("forecast seconds"),
                spark.doubleAccumulator("kernel seconds"),
                spark.longAccumulator("kernel calls"),
                spark.longAccumulator("scalar kernel calls"));
    }

    public void kernelRan(long nanoseconds) {
        kernelSeconds.add(1e-9 * nanoseconds);
        calls.add(1);
        scalarCalls.add(Kernel.vectorised() ? 0 : 1);
    }

    public void pointsDone(int count, double forecastSeconds) {
        points.add(count);
        forecast.add(forecastSeconds);
    }
}
