/**
 * The page that {@code kerrgrid report} writes. Java selects the data and writes the text; the scripts among the
 * resources draw the charts.
 */
package org.kerrgrid.report.internal;
