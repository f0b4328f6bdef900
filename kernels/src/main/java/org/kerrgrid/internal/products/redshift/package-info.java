/**
 * The redshift ⟨z₁⟩ = Σ_l (y_l − B) + z_comp, with y_l = Σ_{m,k,n} Re H_kk. It is the mean of the first-order
 * pseudo-Hamiltonian over the torus (section IV C of the paper, and its appendix on the averaged redshift).
 */
package org.kerrgrid.internal.products.redshift;
