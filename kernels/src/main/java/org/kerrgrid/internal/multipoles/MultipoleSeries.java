package org.kerrgrid.internal.multipoles;

import java.util.List;
import java.util.Locale;

/** A product that is a sum over l, taken until its estimated error meets a tolerance. */
public interface MultipoleSeries extends ProductPlan {
    /** The name of the result in a message. */
    String name();

    double tolerance();

    /** The estimated error of the result from these multipoles; infinite while they are too few. */
    double error(List<SummedMultipole> done);

    @Override
    default boolean hasResult(List<SummedMultipole> done) {
        return !Double.isInfinite(error(done));
    }

    @Override
    default List<String> shortfalls(List<SummedMultipole> done) {
        double error = error(done);
        return error > tolerance()
                ? List.of(String.format(
                        Locale.ROOT, "the error of %s is %.1e, above the tolerance %.1e", name(), error, tolerance()))
                : List.of();
    }
}
