package org.kerrgrid.surrogate.internal.firstorder;

import java.util.List;
import org.kerrgrid.BadInputException;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/** First-order data as smooth functions of the orbit. Implementations are immutable and thread-safe. */
public interface FirstOrderData {
    /** Whether this is the fluxes, the redshift or the action shift, and the data hold it throughout their region. */
    boolean has(Product product);

    Region region();

    /**
     * The data at a stable orbit. A trial step of the integrator may ask a little outside the {@link #region()}, and must
     * then get a smooth continuation and no exception.
     */
    LocalData at(Potential orbit);

    /** The same, where the geodesic is at hand. */
    default LocalData at(Potential orbit, DualGeodesic geodesic) {
        return at(orbit);
    }

    /**
     * The same data for one inspiral, which may be quicker to evaluate. They need hold only at this spin or, if the spin
     * changes, to first order around it.
     */
    default FirstOrderData nearSpin(double a, boolean spinChanges) {
        return this;
    }

    /**
     * Other data that the errors allow. Each differs from these by one independent error, with its estimated size and with
     * the changes of sign that it has from orbit to orbit. The error of anything derived from the data is the root sum of
     * squares of its changes over the variants.
     */
    List<FirstOrderData> variants();

    /** Refuses data without a product, naming the purpose that needs it. */
    default void require(Product product, String purpose) {
        if (!has(product)) {
            throw new BadInputException("the grid lacks the product \"" + product.label() + "\", which " + purpose
                    + " needs; add it to the grid file and build again");
        }
    }
}
