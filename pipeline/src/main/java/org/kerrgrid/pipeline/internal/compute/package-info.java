/**
 * Computes points on executors, into the work area.
 *
 * <p>A {@code Schedule} orders the points by their forecast cost, most expensive first. Cheap points are computed whole, in
 * batches. A point that would hold up the end of the build is split into a task for each multipole l, and the driver
 * leads it from one wave of multipoles to the next. Both ways give the same bits.
 */
package org.kerrgrid.pipeline.internal.compute;
