/**
 * The commands that run on Spark, and the order of their steps.
 *
 * <p>A build takes the lock, finds which points are already stored ({@code results}), computes the rest into the work
 * area ({@code compute}), and publishes a snapshot ({@code results} again). A first build, a refresh, a repair and the
 * run after a crash all take these same steps. {@code BuildForecast} takes the second step alone, without Spark.
 */
package org.kerrgrid.pipeline.internal;
