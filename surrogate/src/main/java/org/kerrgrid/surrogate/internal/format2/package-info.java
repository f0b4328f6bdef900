/**
 * Reads the fits of format 2, which has one series for each quantity over the whole domain, and the amplitudes as their values at
 * the points. Nothing writes this form any more. docs/fit-format.md describes it.
 */
package org.kerrgrid.surrogate.internal.format2;
