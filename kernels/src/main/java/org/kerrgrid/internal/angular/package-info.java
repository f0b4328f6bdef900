/**
 * Step 2: the spheroidal harmonic S(θ) = Σ_j b_j ₋₂Y_jm(θ) of a mode, and Teukolsky's eigenvalue λ. With c = aω, the
 * couplings b_j are a unit eigenvector of a symmetric five-diagonal matrix.
 *
 * <p>The source needs S under the operators 𝓛_s = ∂_θ − m/sin θ + c sin θ + s cot θ. They act on the spherical harmonics as
 * ladders, so no derivative is taken numerically:
 *
 * <pre>
 * 𝓛₂S = S₁ + uS                            S₁ = −Σ b_j √((j−1)(j+2)) ₋₁Y_jm          u = c sin θ
 * 𝓛₁𝓛₂S = S₀ + 2uS₁ + u²S                  S₀ = Σ b_j √((j−1)j(j+1)(j+2)) ₀Y_jm
 * 𝓛₀𝓛₁𝓛₂S = S₋₁ + 3uS₀ + 3u²S₁ + u³S       S₋₁ = −Σ b_j j(j+1) √((j−1)(j+2)) ₁Y_jm
 * </pre>
 */
package org.kerrgrid.internal.angular;
