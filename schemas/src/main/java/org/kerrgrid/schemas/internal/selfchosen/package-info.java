/** What the file and the snapshots of a grid that chooses its own points say: its domain, its goal and its points so far. */
package org.kerrgrid.schemas.internal.selfchosen;
