/**
 * Step 6: the sum over the multipoles l. A {@link org.kerrgrid.internal.multipoles.ProductPlan} is what a product tells
 * the planner: what it needs of each multipole, when it has had enough, and what its result is.
 */
package org.kerrgrid.internal.multipoles;
