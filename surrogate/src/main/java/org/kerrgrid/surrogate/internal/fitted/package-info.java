/**
 * Series that are fitted to scattered points. Their variables and factors are part of the stored format.
 * docs/self-chosen-grids.md gives the reasons for the design.
 */
package org.kerrgrid.surrogate.internal.fitted;
