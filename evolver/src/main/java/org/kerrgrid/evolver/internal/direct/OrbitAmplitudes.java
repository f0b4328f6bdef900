package org.kerrgrid.evolver.internal.direct;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Settings;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;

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

    /** The rising labels of the modes that any of some orbits has. */
    static long[] keysOf(List<SolvedOrbit> orbits) {
        return orbits.stream()
                .flatMapToLong(orbit -> Arrays.stream(Objects.requireNonNull(orbit.amplitudes()).keys))
                .sorted()
                .distinct()
                .toArray();
    }

    static double leadingFactor(Orbit orbit, SphericalMode mode) {
        WaveHarmonic harmonic = mode.harmonic();
        return SphericalProjection.leadingFactor(orbit, harmonic.hasOddN(), harmonic.hasOddK());
    }

    /** The real and imaginary parts of the modes with some rising labels, less their leading factors at the orbit. */
    float[] scaled(Orbit orbit, long[] wanted, float ifAbsent) {
        float[] scaled = new float[2 * wanted.length];
        Arrays.fill(scaled, ifAbsent);
        for (int i = 0; i < keys.length; i++) {
            int mode = Arrays.binarySearch(wanted, keys[i]);
            if (mode >= 0) {
                double factor = leadingFactor(orbit, SphericalMode.unpack(keys[i]));
                scaled[2 * mode] = (float) (real(i) / factor);
                scaled[2 * mode + 1] = (float) (imaginary(i) / factor);
            }
        }
        return scaled;
    }

    float real(int index) {
        return values[2 * index];
    }

    float imaginary(int index) {
        return values[2 * index + 1];
    }
}
