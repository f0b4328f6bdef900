/**
 * From values at points to smooth functions with errors. A {@link org.kerrgrid.surrogate.internal.Surrogate} is all that
 * the evolver knows of a grid. Nothing in this module is public to users.
 */
package org.kerrgrid.surrogate.internal;
