/**
 * Fits Chebyshev series in several variables to scattered values of unequal accuracy, and chooses where to take more.
 *
 * <p>The series is f(t) = Σ_j c_j φ_j(t), where φ_j is a product of Chebyshev polynomials, one in each coordinate t_d, and
 * of an envelope. It
 * has more terms than there are values. Among the series that come near the values y_i, whose errors are σ_i, the fit is
 * the one with the least
 *
 * <pre>
 * Σ_i (f(t_i) − y_i)²/σ_i² + Σ_j c_j²/s_j²
 * </pre>
 *
 * where s_j is the size expected of c_j. This is regression by a Gaussian process (Rasmussen and Williams, Gaussian
 * Processes for Machine Learning, 2006, sections 2.1 and 5.4), so it also gives the distribution of its own error.
 * Nothing here knows about orbits.
 *
 * <p>A function may have <i>ripples</i> that are too fine for the values to resolve. A series that was forced through them would
 * swing widely in between, so their size is fitted along with the s_j, and is added to each σ_i in quadrature.
 */
package org.kerrgrid.surrogate.internal.regression;
