package org.kerrgrid.schemas.store.internal;

import org.kerrgrid.BadInputException;

/** Refuses work that would not go into this process's heap, before it is begun. */
public final class Heap {
    /** The size that is advised, over the least that is accepted. */
    private static final double ADVISED = 1.05;

    private Heap() {}

    /**
     * Refuses a task that needs more than a share of the heap.
     *
     * @param otherwise how the remedy goes on
     */
    public static void require(String task, double bytes, double share, String otherwise) {
        if (bytes > share * Runtime.getRuntime().maxMemory()) {
            throw new BadInputException(
                    task + " needs a larger heap; give Java " + (int) Math.ceil(ADVISED * bytes / share / (1 << 30))
                            + " GB with KERRGRID_JAVA_OPTS=-Xmx…" + otherwise);
        }
    }
}
