/**
 * Reads a grid that {@code build} wrote. Open a {@code StoredGrid}, take one of its {@code Snapshot}s, and stream the
 * rows of a table. A snapshot never changes, so reading needs no lock.
 */
package org.kerrgrid.schemas.store;
