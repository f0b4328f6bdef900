/**
 * The table of the elements Ĝ_kk′ and, on the diagonal, of ∂Ĝ/∂ω. On request, every element has its
 * slope and its second derivatives. They are modes of the retarded field, not regularised.
 */
package org.kerrgrid.internal.products.green;
