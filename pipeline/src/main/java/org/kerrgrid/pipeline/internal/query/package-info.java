/** Spark SQL over a snapshot: its tables as views, and the answer to a query as a table that kerrgrid can write. */
package org.kerrgrid.pipeline.internal.query;
