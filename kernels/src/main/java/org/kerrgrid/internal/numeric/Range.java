package org.kerrgrid.internal.numeric;

import org.kerrgrid.BadInputException;

/** The check of a whole number that a user gave. */
public final class Range {
    private Range() {}

    public static void check(String name, int value, int low, int high) {
        if (value < low || value > high) {
            throw new BadInputException(
                    name + " = " + value + " is out of range; give a whole number from " + low + " to " + high);
        }
    }
}
