package org.kerrgrid.pipeline.internal.spark;

import java.io.Serializable;

/** The time after which no new work starts, by the wall clock, which driver and executors share. */
public record Deadline(long epochMillis) implements Serializable {
    public static final Deadline NEVER = new Deadline(Long.MAX_VALUE);

    public static Deadline inSeconds(double seconds) {
        return new Deadline((long) (System.currentTimeMillis() + 1000 * seconds));
    }

    public boolean passed() {
        return System.currentTimeMillis() > epochMillis;
    }

    public Deadline notBefore(Deadline other) {
        return epochMillis >= other.epochMillis ? this : other;
    }
}
