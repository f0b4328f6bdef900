/**
 * The course of one point. The planner joins the plans of the products into waves of multipoles, which may be summed on
 * any thread or machine, and is asked again after each wave. It knows no product by name.
 * {@link org.kerrgrid.internal.planner.Forecast} estimates the work beforehand.
 */
package org.kerrgrid.internal.planner;
