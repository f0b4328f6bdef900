package org.kerrgrid.evolver.internal.direct;

import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Settings;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;

/**
 * The spherical amplitudes of one orbit, in a tenth of the memory of a map.
 *
 * @param floor the {@link Settings#amplitudeFloor()} at which the orbit was solved
 * @param keys the rising packed {@link SphericalMode#packed labels} of the modes
 * @param values the real and imaginary part of each in turn
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record OrbitAmplitudes(double floor, long[] keys, float[] values) {
    /** Projected amplitudes below this times floor/p are dropped; the quadrupole is about 10/p. */
    private static final double NEGLIGIBLE = 0.3;

    static OrbitAmplitudes of(Map<SphericalMode, Complex> amplitudes, Orbit orbit, double floor) {
        List<Map.Entry<SphericalMode, Complex>> kept = amplitudes.entrySet().stream()
                .filter(entry -> entry.getValue().norm() * orbit.p() > NEGLIGIBLE * floor)
                .sorted(Map.Entry.comparingByKey(SphericalMode.ORDER))
                .toList();
        float[] values = new float[2 * kept.size()];
        for (int i = 0; i < kept.size(); i++) {
            values[2 * i] = (float) kept.get(i).getValue().getReal();
            values[2 * i + 1] = (float) kept.get(i).getValue().getImaginary();
        }
        return new OrbitAmplitudes(
                floor, kept.stream().mapToLong(entry -> entry.getKey().packed()).toArray(), values);
    }

    float real(int index) {
        return values[2 * index];
    }

    float imaginary(int index) {
        return values[2 * index + 1];
    }
}
