/**
 * Packs: all that the evolver needs of a grid, in one file. The table {@code amplitudes} has rows by orbit, and a pack has
 * for each mode the series of its values at the points where it matters. {@code ModeCompression} makes those, on Spark for
 * {@code pack} and in one process for a waveform that is made straight from a grid's directory. {@code ModeWeights}
 * carries them to any orbit.
 */
package org.kerrgrid.surrogate.internal.pack;
