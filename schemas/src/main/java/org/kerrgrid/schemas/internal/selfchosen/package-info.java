/**
 * Grids that choose their own points, in rounds, until inspirals meet an {@link
 * org.kerrgrid.schemas.internal.selfchosen.AccuracyGoal}. Each round fits series to the points so far ({@code GridFit}),
 * estimates the errors of trial inspirals ({@code TrialInspirals}), and adds points where they lower those errors most
 * ({@code NextRound}). The pipeline runs the rounds and stores the fit with the snapshot, and the evolver evaluates it.
 *
 * <p>The variables and the factors of the series are part of the stored format. The choice of points is not, since a
 * snapshot lists its points. docs/self-chosen-grids.md gives the reasons for the design.
 */
package org.kerrgrid.schemas.internal.selfchosen;
