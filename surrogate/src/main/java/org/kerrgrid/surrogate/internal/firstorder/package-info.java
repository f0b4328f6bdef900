/**
 * What the evolution needs to know of the first-order field, whether it comes from a grid or from orbits solved along one
 * inspiral. With q the mass ratio and J_i the actions, the data at an orbit are
 *
 * <pre>
 * F_i       the rates of the actions, dJ_i/dt = qF_i
 * F_hor     the fluxes of energy and angular momentum into the horizon
 * ⟨z₁⟩      the first-order term of the averaged redshift
 * ⟨J⁽¹⁾_i⟩  the mean shift from the osculating actions to the canonical ones
 * </pre>
 *
 * They are the first-order ingredients that section VII C of arXiv:2507.08081 lists.
 */
package org.kerrgrid.surrogate.internal.firstorder;
