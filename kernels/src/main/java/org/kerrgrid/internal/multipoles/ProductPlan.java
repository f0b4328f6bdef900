package org.kerrgrid.internal.multipoles;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.point.Product;

/**
 * One product at one orbit: what it needs of each multipole, when it has had enough, and what it reports. A plan is
 * immutable. Each method is given {@code done}, the multipoles summed so far, from l = 2 up.
 */
public interface ProductPlan extends Serializable {
    /** How many more multipoles are sure to be needed, or 0 when the product is complete. */
    int more(List<SummedMultipole> done);

    /** Whether the plan must see those multipoles before it can say what it needs of later ones. */
    default boolean adapts() {
        return true;
    }

    /** The other products that this plan computes and reports, so that they need no plan of their own. */
    default Set<Product> includes() {
        return Set.of();
    }

    /** What is needed of the multipole l. It is asked only while {@link #more} is positive. */
    Goal needs(int l, List<SummedMultipole> done);

    /** Whether these multipoles give a result with a finite error. */
    default boolean hasResult(List<SummedMultipole> done) {
        return true;
    }

    /** How the result falls short of the settings, in a phrase for each way. */
    List<String> shortfalls(List<SummedMultipole> done);

    /** Enters the result. A product that consists of rows alone has written them by now, and enters nothing. */
    default void report(List<SummedMultipole> done, ResultParts result) {}
}
