/** The orbits that a self-chosen grid covers, and draws among them. */
package org.kerrgrid.surrogate.internal.domain;
