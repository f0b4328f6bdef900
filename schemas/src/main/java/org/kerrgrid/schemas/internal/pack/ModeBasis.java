package org.kerrgrid.schemas.internal.pack;

import java.io.Serializable;
import org.kerrgrid.schemas.internal.regression.ChebyshevTerms;
import org.kerrgrid.schemas.internal.selfchosen.FitCoordinates;
import org.kerrgrid.schemas.internal.selfchosen.FittedQuantity;
import org.kerrgrid.schemas.internal.selfchosen.OrbitNumber;

/** The functions in which the amplitudes of one class are expanded: (1 − e²)/p times the class's factor times φ_j. */
record ModeBasis(FittedQuantity modeClass, FitCoordinates coordinates, ChebyshevTerms terms) implements Serializable {
    /** Each function at an orbit with these {@link OrbitNumber}s. */
    double[] at(double[] numbers) {
        double[] values = terms.at(coordinates.at(numbers));
        double factor = factor(numbers);
        for (int j = 0; j < values.length; j++) {
            values[j] *= factor;
        }
        return values;
    }

    double factor(double[] numbers) {
        return modeClass.factor(numbers) * OrbitNumber.BINDING.in(numbers) / OrbitNumber.P.in(numbers);
    }
}
