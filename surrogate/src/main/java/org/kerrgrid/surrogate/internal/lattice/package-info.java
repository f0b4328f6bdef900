/**
 * First-order data from the points of a {@link org.kerrgrid.schemas.grid.Lattice}. A quantity f is written
 *
 * <pre>
 * f(a, p, e, x) = w(p, e, x) Σ c_ijkl T_i(t_a) T_j(t_p) T_k(t_e) T_l(t_x)
 * </pre>
 *
 * where the leading factor w is its leading behaviour, T_n are the Chebyshev
 * polynomials, and the coordinates t, from −1 to 1, are those of the {@link
 * org.kerrgrid.surrogate.internal.lattice.Chart}. The coefficients c make the series pass through every point.
 */
package org.kerrgrid.surrogate.internal.lattice;
