/**
 * Cuts a domain into overlapping patches of bounded size, and blends what is fitted on each into one smooth function. The work
 * of a fit then grows in proportion to the points, and that of an evaluation not at all.
 */
package org.kerrgrid.surrogate.internal.patches;
