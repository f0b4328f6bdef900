package org.kerrgrid.evolver;

/** Is told how a direct solve advances, on the thread that asked for it. */
public interface SolveListener {
    /**
     * Called after each orbit.
     *
     * @param expected a guess of the total, which may change. It equals the count in the last call and in no other
     */
    void solved(int count, int expected);
}
