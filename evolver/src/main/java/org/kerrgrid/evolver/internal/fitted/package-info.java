/**
 * The evolver's view of series that were fitted to scattered points: those of a grid that chose its own points, and the
 * amplitudes of any pack. The series themselves are in {@code org.kerrgrid.schemas.internal.selfchosen}, since the
 * pipeline needs them too.
 */
package org.kerrgrid.evolver.internal.fitted;
