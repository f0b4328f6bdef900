/**
 * The second-order rates G_i in dJ̊_i/dt = qF_i + q²G_i, and the second-order amplitudes A⁽²⁾ of the waves, each from two
 * forms of table that a user can give. They need the second-order field, which kerrgrid does not compute. The symbols are those of {@link
 * org.kerrgrid.evolver.internal.evolution}.
 */
package org.kerrgrid.evolver.internal.secondorder;
