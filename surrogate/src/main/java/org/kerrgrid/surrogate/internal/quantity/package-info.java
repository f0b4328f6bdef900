/**
 * The one list of the quantities that are carried from points to any orbit, and the products of powers that hold their
 * leading behaviour.
 */
package org.kerrgrid.surrogate.internal.quantity;
