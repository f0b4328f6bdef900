package org.kerrgrid.evolver.internal.request;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One option of a request.
 *
 * @param flags its names on the command line, of which messages use the first
 * @param keyword its name in Python and in results, after the longest flag: stop_p for --stop-p
 * @param label what stands for its value in the help; empty for a switch
 * @param fallback its default, if it has one
 */
public record Option<T>(
        List<String> flags,
        String keyword,
        String label,
        Class<? extends T> type,
        @Nullable T fallback,
        boolean required,
        String help) {
    public String flag() {
        return flags.get(0);
    }
}
