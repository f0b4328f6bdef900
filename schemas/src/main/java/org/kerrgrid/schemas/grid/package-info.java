/**
 * What a grid file asks for: the orbits, and the settings of the kernels.
 *
 * <p>An orbit is (a, p, e, x): the black hole's spin a in units of its mass M, the semi-latus rectum p in units of M, the
 * eccentricity e, and the cosine x of the inclination. A {@code GridDefinition} holds either a list of orbits or a
 * {@code Lattice}, which has an {@code Axis} for each of the four.
 */
package org.kerrgrid.schemas.grid;
