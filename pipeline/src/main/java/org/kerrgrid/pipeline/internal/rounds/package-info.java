/**
 * The rounds in which a grid chooses its own points, until inspirals meet its goal. Each round fits series to the points so
 * far, estimates the errors of trial inspirals ({@code TrialInspirals}), and adds points where they lower those errors most
 * ({@code NextRound}). The choice of points is no part of the stored format, since a snapshot lists its points.
 */
package org.kerrgrid.pipeline.internal.rounds;
