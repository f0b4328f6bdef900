/**
 * First-order data and amplitudes from orbits that are solved along one inspiral, with no grid.
 *
 * <p>The data hold in a thin tube around the inspiral. With u the coordinate along it and y the three across it, in spin,
 * eccentricity and inclination, each quantity is first given roughly by a <i>transverse expansion</i>
 *
 * <pre>
 * S(u, y) = P(u) + Σ_k ( P_k(u) δ_k + ½ P_kk(u) δ_k² )
 * </pre>
 *
 * where δ_k is the distance of y_k from an axis. The axis, P and the derivatives P_k and P_kk are polynomials along the tube through
 * a few <i>cross-sections</i>, each an orbit with two neighbours in every direction, solved to about six digits. That is enough
 * for ⟨z₁⟩ and ⟨J⁽¹⁾⟩. A flux is
 *
 * <pre>
 * f = C(u) + S(u, y) − S(u, Y(u))
 * </pre>
 *
 * with Y the inspiral itself, and C the interpolant that makes f exact at the <i>core</i> orbits, which are solved as finely as the
 * phases need. It has one polynomial for each of a few pieces of the path. So the inspiral does not feel the errors of the expansion, and a neighbour feels them only in its difference from it.
 *
 * <p>The {@link org.kerrgrid.evolver.internal.direct.RoughPath} finds the path roughly, and the {@link
 * org.kerrgrid.evolver.internal.direct.TubeBuilder} adds orbits until the estimated error of the phases is small enough.
 */
package org.kerrgrid.evolver.internal.direct;
