/**
 * How far an inspiral on a grid is from the direct one with the same start.
 *
 * <p>The <i>dephasing</i> is the largest difference of the three phases at equal times. The <i>mismatch</i> of two strains g
 * and h is 1 − ⟨g, h⟩/√(⟨g, g⟩⟨h, h⟩), where ⟨g, h⟩ is the real part of the integral of g h* over the inspiral and over all
 * directions. The spherical harmonics are orthogonal, and so over thousands of cycles are modes of different frequency, so
 * with A and B the amplitudes of a mode and δΦ the difference of its phases,
 *
 * <pre>
 * ⟨g, h⟩ ∝ Re ∫ dt Σ_modes A B* exp(−i δΦ)
 * </pre>
 *
 * <i>With the phases aligned</i> δΦ is set to zero, which leaves what the amplitudes alone do.
 */
package org.kerrgrid.evolver.internal.validation;
