package org.kerrgrid.surrogate.internal.format2;

import java.io.DataInputStream;
import java.io.IOException;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.surrogate.internal.fitted.QuantityFit;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;
import org.kerrgrid.surrogate.internal.regression.Observation;

/**
 * A point with amplitudes.
 *
 * @param orbitNumbers its {@link OrbitNumber}s
 * @param numbers by class, {@link #SUMS} random sums of the amplitudes and then the root of the power left out, all over the
 *     root of the power of the orbit
 */
@SuppressWarnings("ArrayRecordComponent") // The record is never compared.
public record AmplitudeSketch(OrbitKey orbit, double[] orbitNumbers, double[] numbers) {
    static final int SUMS = 8;

    /** The point with the noise that it has in a class whose factor is not zero here. */
    Observation observe(QuantityFit modeClass) {
        double lost = numbers[Quantity.MODE_CLASSES.indexOf(modeClass.quantity()) * (SUMS + 1) + SUMS];
        return new Observation(
                modeClass.coordinates().at(orbitNumbers),
                lost / (Math.sqrt(SUMS) * modeClass.quantity().scattered().at(orbitNumbers)));
    }

    static AmplitudeSketch read(DataInputStream in) throws IOException {
        double[] elements = BinaryForm.read(in);
        return new AmplitudeSketch(
                new OrbitKey(elements[0], elements[1], elements[2], elements[3]),
                BinaryForm.read(in),
                BinaryForm.read(in));
    }
}
