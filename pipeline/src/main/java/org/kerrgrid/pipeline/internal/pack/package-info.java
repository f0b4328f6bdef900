/** The command {@code pack}, which turns the amplitudes from rows by orbit into series by mode on Spark SQL. */
package org.kerrgrid.pipeline.internal.pack;
