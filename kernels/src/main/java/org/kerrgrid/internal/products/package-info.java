/**
 * The products. Each has a package below this one with all that the kernels know of it: its measure, which takes a term
 * from each mode, and its plan, which sums over l and says what it needs.
 * {@link org.kerrgrid.internal.products.Products} lists them. H = −πĜ is a mode of the first-order pseudo-Hamiltonian
 * (section IV B of the paper).
 */
package org.kerrgrid.internal.products;
