/**
 * The stored form of a grid, and its checks.
 *
 * <p>{@code GridDirectory} gives the layout. A snapshot is a list of parts; a {@code Part} holds all rows of some orbits,
 * in one {@code DataFile} for each table. Manifests and receipts are {@code Document}s, which carry their own checksum,
 * so that nothing relies on an atomic rename. All access goes through a {@code Storage}, which is a mounted directory or
 * one of Hadoop's file systems. {@code Verification} checks the bytes, the rows and the physical identities among them.
 */
package org.kerrgrid.schemas.store.internal;
