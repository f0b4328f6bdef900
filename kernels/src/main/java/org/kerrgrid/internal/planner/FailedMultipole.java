package org.kerrgrid.internal.planner;

import org.kerrgrid.point.MultipoleTask;

/** A multipole that could not be summed. */
public record FailedMultipole(int l, String message) implements MultipoleTask.Result {}
