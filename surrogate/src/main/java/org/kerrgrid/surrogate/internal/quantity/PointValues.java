package org.kerrgrid.surrogate.internal.quantity;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/** The quantities that one solved orbit has, each with the error that the kernels state. */
public record PointValues(Orbit orbit, Map<Quantity, Estimate> estimates) implements Serializable {
    /** From a row of {@code points}. A failed point has none. */
    public static PointValues of(Row row) {
        Orbit orbit = new Orbit(row.getDouble("a"), row.getDouble("p"), row.getDouble("e"), row.getDouble("x"));
        return row.getString("status").equals(Status.FAILED.label())
                ? new PointValues(orbit, Map.of())
                : of(orbit, row.asMap());
    }

    /** From some of the columns of {@code points}, by name. */
    public static PointValues of(Orbit orbit, Map<String, @Nullable Object> columns) {
        Map<Quantity, Estimate> estimates = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.OF_POINTS) {
            Estimate estimate = quantity.read(Elements.of(orbit), columns::get);
            if (estimate != null) {
                estimates.put(quantity, estimate);
            }
        }
        return new PointValues(orbit, estimates);
    }

    public boolean has(Quantity quantity) {
        return estimates.containsKey(quantity);
    }

    /** The value; zero if the orbit lacks it. */
    public double value(Quantity quantity) {
        Estimate estimate = estimates.get(quantity);
        return estimate == null ? 0 : estimate.value();
    }

    /** The stated error, which is relative for {@link Quantity#isFlux fluxes}; zero if the orbit lacks the quantity. */
    public double statedError(Quantity quantity) {
        Estimate estimate = estimates.get(quantity);
        return estimate == null ? 0 : estimate.error();
    }

    /** The absolute error, with the sign of the value for a flux. */
    public double error(Quantity quantity) {
        return statedError(quantity) * (quantity.isFlux() ? value(quantity) : 1);
    }
}
