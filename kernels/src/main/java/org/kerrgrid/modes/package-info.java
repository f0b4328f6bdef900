/**
 * Single modes (l, m, k, n) of the field of an orbit, of frequency ω = mΩ_φ + kΩ_θ + nΩ_r: their amplitudes Z at infinity
 * and at the horizon, their fluxes, and the modes Ĝ of the Green's function on the orbit (section IV B of the paper).
 */
package org.kerrgrid.modes;
