/**
 * Step 7: from the retarded field to the regular one. The modes of Ĝ belong to the retarded field, which is infinite at
 * the particle, so the terms y_l of a sum over them tend to a constant B and not to zero. The regular field is
 *
 * <pre>
 * Σ_{l≥0} (y_l − B) + completion,        y₀ = y₁ = 0.
 * </pre>
 *
 * <p>B comes from the particle's Coulomb field. The completion is the change of the hole's mass and spin, which no
 * multipole holds. The terms y_l − B fall as 1/l², and the tail of their sum is fitted.
 */
package org.kerrgrid.internal.regularization;
