/**
 * The angular functions of the field: spin-weighted spherical harmonics ₛY_jm, and the spheroidal harmonics
 * S = Σ_j b_j ₋₂Y_jm of a mode whose frequency is ω, which depend on c = aω. The b_j are called couplings.
 */
package org.kerrgrid.harmonics;
