/**
 * Step 3: the homogeneous solutions of Teukolsky's radial equation of spin weight −2,
 *
 * <pre>
 * ΔR″ − Δ′R′ + [(K² + 4i(r − 1)K)/Δ − 8iωr − λ] R = 0        K = (r² + a²)ω − am
 * R_in → Δ² e^{−iκr*} at the horizon r₊, with κ = ω − ma/2r₊
 * R_up → r³ e^{iωr*} at infinity, or r^{1−l} if ω = 0
 * W = (R_in R_up′ − R_up R_in′)/Δ
 * </pre>
 *
 * <p>A prime is d/dr, λ is the eigenvalue of the spheroidal harmonic, and r* is the tortoise coordinate of
 * {@link org.kerrgrid.internal.radial.Hole}. The source needs R under the operator 𝒥 = ∂_r − iK/Δ. Each solution starts
 * from a series at its boundary, is carried to the orbit by Taylor steps, and crosses it as a chain of Taylor series. For
 * many frequencies, a {@link org.kerrgrid.internal.radial.BoundaryTable} interpolates the first two stages.
 */
package org.kerrgrid.internal.radial;
