package org.kerrgrid.internal.source;

import java.io.Serializable;

/**
 * Where the field of a mode is taken: on a harmonic of the orbit itself or of a neighbour in its {@link Stencil}.
 *
 * @param shift the field harmonic less the source harmonic; k is even
 * @param orbit 0 for the source's own orbit, and 1 + i for neighbour i
 */
public record FieldHarmonic(HarmonicShift shift, int orbit) implements Serializable {}
