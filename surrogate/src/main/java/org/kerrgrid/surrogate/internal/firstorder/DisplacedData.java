package org.kerrgrid.surrogate.internal.firstorder;

import java.util.List;
import java.util.function.Function;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/** The sum of some data and one of their errors, which makes one of their {@link FirstOrderData#variants()}. */
public record DisplacedData(FirstOrderData base, Field<Quantity> error) implements FirstOrderData {
    @Override
    public boolean has(Product product) {
        return base.has(product);
    }

    @Override
    public Region region() {
        return base.region();
    }

    @Override
    public List<FirstOrderData> variants() {
        return List.of();
    }

    @Override
    public LocalData at(Potential orbit) {
        LocalData values = base.at(orbit);
        Function<Quantity, Dual> errors = error.at(orbit);
        return new LocalData(orbit.elements(), quantity -> values.get(quantity).plus(errors.apply(quantity)));
    }
}
