/**
 * What the commands and Python ask for. Each request declares its options with their defaults, checks them, makes the
 * evolver or the waveform, and warns of what limits the result. The commands get their options from these declarations,
 * and Python the types of its keywords. Messages name an option by its flag, for which Python puts the keyword.
 */
package org.kerrgrid.evolver.internal.request;
