/**
 * The orbits that the product {@code resonances} adds to a lattice. They are points like any other, so they are scheduled,
 * stored, reused and verified in the same way, but they are no nodes of the lattice and have that product alone.
 */
package org.kerrgrid.schemas.internal.resonance;
