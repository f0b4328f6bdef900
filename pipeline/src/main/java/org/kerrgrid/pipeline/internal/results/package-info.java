/**
 * Where the result of each point is stored, and how stored results become a snapshot.
 *
 * <p>Tasks write only into the {@code WorkArea}. An {@code Inventory} picks one stored result for each of the {@code
 * GridPoints}, from the work area or from a snapshot. A {@code Publication} merges the picks into the files of a new
 * snapshot. Because only one result is picked for a point, a task may run twice without leaving a duplicate row.
 */
package org.kerrgrid.pipeline.internal.results;
