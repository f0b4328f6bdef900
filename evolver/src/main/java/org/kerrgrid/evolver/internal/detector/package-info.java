/**
 * LISA's response to a sum of harmonics, and the products of such a sum with data in noise.
 *
 * <p>Two real channels A and E make one complex signal A + iE, which is again a
 * {@link org.kerrgrid.evolver.internal.waveform.HarmonicSum}; a third channel is a signal by itself. So the code that
 * samples a strain samples the channels too, and all that follows is written for complex signals. Lengths are in seconds.
 *
 * <table>
 * <caption>The steps</caption>
 * <tr><td>{@code Constellation}, {@code TabulatedConstellation}<td>where the spacecraft are
 * <tr><td>{@code Channel}, {@code InstrumentNoise}<td>the combinations of time-delay interferometry, and their noise
 * <tr><td>{@code TransferFunction}<td>the response of the channels at one time, as a function of frequency
 * <tr><td>{@code DetectedSum}<td>the signal in two channels
 * <tr><td>{@code PreparedData}<td>−½⟨d − h, d − h⟩, from a {@code Correlation}, a {@code HarmonicPower} and the two ends
 * <tr><td>{@code Differences}, {@code DerivativeProducts}<td>the Fisher matrix
 * </table>
 */
package org.kerrgrid.evolver.internal.detector;
