/**
 * The commands of the jar for spark-submit: build, verify and prune.
 *
 * <p>In Spark's client mode the driver runs where it was submitted. In cluster mode it runs on some other machine, which
 * has neither the grid file nor the user's terminal, so a {@code Handover} carries the request there and the answer back.
 */
package org.kerrgrid.pipeline.internal.submit;
