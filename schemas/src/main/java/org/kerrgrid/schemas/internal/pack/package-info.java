/**
 * Packs: all that the evolver needs of a grid, in one file. The table {@code amplitudes} has rows by orbit, and a pack has
 * a short series for each mode. {@code ModeFitter} makes those, on Spark for {@code pack} and in one process for a
 * waveform that is made straight from a grid's directory.
 */
package org.kerrgrid.schemas.internal.pack;
