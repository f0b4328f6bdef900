/**
 * The entry point for spark-submit. Everything else in this module is internal.
 */
package org.kerrgrid.pipeline;
