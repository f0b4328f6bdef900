/** The command {@code pack}, which turns the amplitudes from rows by orbit into series by mode, patch by patch. */
package org.kerrgrid.pipeline.internal.pack;
