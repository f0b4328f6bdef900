/**
 * Numerical tools that know no physics: double-double numbers, which keep about 32 digits, quadrature and Fourier series
 * of periodic functions in them, and the precision ε to which modes are resolved.
 */
package org.kerrgrid.internal.numeric;
