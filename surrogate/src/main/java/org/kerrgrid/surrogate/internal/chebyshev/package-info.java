/** Chebyshev polynomials, and interpolation at their extrema. Every series outside the kernels is made of these. */
package org.kerrgrid.surrogate.internal.chebyshev;
