/**
 * Step 5: the sum over k and n within one family (l, m). A {@link org.kerrgrid.internal.spectrum.Goal} says which sums
 * and tables are wanted, and the error that each sum may have, its budget. The search finds the harmonics that matter, and
 * {@link org.kerrgrid.internal.spectrum.FamilySum} adds them up and estimates what was left out and what rounding did.
 * Only m ≥ 0 is solved: the mode (−m, −k, −n) is the mirror image of (m, k, n).
 */
package org.kerrgrid.internal.spectrum;
