/**
 * The PNG pictures of {@code evolve --plot} and {@code waveform --plot}. {@link Pictures} says what each shows, and
 * {@link Picture} lays the panels out under a title that names the source. Lengths are in units of the primary's mass M.
 */
package org.kerrgrid.cli.internal.picture;
