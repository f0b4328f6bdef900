/**
 * The tables of a grid, their columns and their rows. Every table begins with the orbit (a, p, e, x) and is sorted by it.
 * docs/tables.md defines each column.
 */
package org.kerrgrid.schemas.table;
