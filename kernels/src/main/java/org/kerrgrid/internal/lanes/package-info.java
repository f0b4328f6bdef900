/**
 * Arithmetic on many modes at once. A {@link org.kerrgrid.internal.lanes.Real} or
 * {@link org.kerrgrid.internal.lanes.Cplx} is a block of numbers with one lane per mode and one row per node or series
 * term; a block of one row stands for the same value in every row.
 *
 * <p>Formulas written with these blocks are independent of the kind of number. The
 * {@link org.kerrgrid.internal.lanes.Workspace} decides whether they are doubles or double-doubles, whether they carry
 * their exact derivative with respect to ω, and whether the vector units do the work. No vector operation mixes
 * lanes, so results do not depend on the width of the machine's vectors.
 */
package org.kerrgrid.internal.lanes;
