/**
 * The rounds in which a grid chooses its own points, until inspirals meet its goal. In each, {@code SnapshotFitting} fits the
 * patches that have changed, {@code TrialInspiral}s find which of them keep the goal from being met, and a {@code CellChoice}
 * adds points to each of those. All three run as Spark tasks. The choice of points is no part of the stored format, since a
 * snapshot lists its points.
 */
package org.kerrgrid.pipeline.internal.rounds;
