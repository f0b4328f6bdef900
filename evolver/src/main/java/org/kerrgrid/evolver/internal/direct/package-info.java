/**
 * First-order data and amplitudes from orbits that are solved along one inspiral, with no grid.
 *
 * <p>The data hold in a thin tube around the inspiral. With u the coordinate along it, and δ_k the distances across it from
 * its axis in spin, eccentricity and inclination, each quantity f is
 *
 * <pre>
 * f = P(u) + Σ_k ( P_k(u) δ_k + ½ P_kk(u) δ_k² ) + C(u)
 * </pre>
 *
 * The axis, P and the derivatives P_k and P_kk are polynomials along the tube through a few <i>cross-sections</i>, each an orbit with two
 * neighbours in every direction, solved to about six digits. The correction C is the polynomial that makes f exact at the
 * <i>core</i> orbits, which lie on the inspiral itself and are solved as finely as its phases need. So the inspiral does not
 * feel the errors of the cross-sections, and a neighbouring one feels them only in its difference from it.
 *
 * <p>The {@link org.kerrgrid.evolver.internal.direct.Scout} finds the path roughly, and the {@link
 * org.kerrgrid.evolver.internal.direct.TubeBuilder} adds orbits until the estimated error of the phases is small enough.
 */
package org.kerrgrid.evolver.internal.direct;
