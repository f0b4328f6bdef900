/**
 * The Spark application: starting it, running a list of tasks on it, the time by which to stop, and the progress that
 * the user sees. Nothing here knows about orbits.
 */
package org.kerrgrid.pipeline.internal.spark;
