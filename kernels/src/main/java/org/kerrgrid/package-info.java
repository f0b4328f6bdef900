/**
 * The physics of one orbit: a particle of mass μ on a bound geodesic of a Kerr black hole of mass M and spin a.
 *
 * <p>Units are G = c = M = 1, and q = μ/M. The energy E, the angular momentum L and the actions J_i are per unit μ, and
 * Carter's constant Q per μ². Rates and first-order terms are coefficients of q. The theory is that of Lewis, Kakehi,
 * Pound and Tanaka, arXiv:2507.08081, which the other packages call the paper. docs/method.md follows the computation
 * step by step. This package holds the two exceptions that the others throw.
 */
package org.kerrgrid;
