/**
 * Turns the kernels' results into rows, and rows into Parquet and back.
 *
 * <p>{@code Mappings} declares each column once, with its unit; the Parquet schema, the JSON keys and the exports follow
 * from that. A {@code Recipe} records the settings with which a point was computed, and tells whether they are good
 * enough for another request.
 */
package org.kerrgrid.schemas.table.internal;
