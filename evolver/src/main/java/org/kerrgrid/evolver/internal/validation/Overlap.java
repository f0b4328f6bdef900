package org.kerrgrid.evolver.internal.validation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;

/** Sums the products of the package's formula for two sources of amplitudes, time by time. */
public final class Overlap {
    private final AmplitudeSource first;
    private final AmplitudeSource second;

    /** For each mode of the first its position in the second, or a negative number. */
    private final int[] partners;

    private double firstPower;
    private double secondPower;
    private double aligned;
    private double unaligned;
    private double largestDeviation;
    private double largestEstimate;

    public Overlap(AmplitudeSource first, AmplitudeSource second) {
        this.first = first;
        this.second = second;
        partners = first.modes().stream()
                .mapToInt(mode -> Collections.binarySearch(second.modes(), mode, SphericalMode.ORDER))
                .toArray();
    }

    /**
     * Adds one time, at which each source has its own orbit.
     *
     * @param lag the difference of the angles of {@link WaveHarmonic#dot}
     */
    public void add(Orbit orbit, Orbit secondOrbit, Triple lag, double weight) {
        double[] a = whole(first, orbit);
        double[] b = whole(second, secondOrbit);
        double product = 0;
        for (int i = 0; i < partners.length; i++) {
            int j = partners[i];
            if (j >= 0) {
                double real = a[2 * i] * b[2 * j] + a[2 * i + 1] * b[2 * j + 1];
                double imaginary = a[2 * i + 1] * b[2 * j] - a[2 * i] * b[2 * j + 1];
                double phase = first.modes().get(i).harmonic().dot(lag);
                product += real;
                unaligned += weight * (real * Math.cos(phase) + imaginary * Math.sin(phase));
            }
        }
        double ofFirst = Arrays.stream(a).map(part -> part * part).sum();
        double ofSecond = Arrays.stream(b).map(part -> part * part).sum();
        aligned += weight * product;
        firstPower += weight * ofFirst;
        secondPower += weight * ofSecond;
        double[] ones = new double[partners.length];
        Arrays.fill(ones, 1);
        largestDeviation =
                Math.max(largestDeviation, Math.sqrt(Math.max(0, ofFirst + ofSecond - 2 * product) / ofSecond));
        largestEstimate = Math.max(largestEstimate, first.errors(List.of(orbit), ones)[0] / Math.sqrt(ofFirst));
    }

    private static double[] whole(AmplitudeSource source, Orbit orbit) {
        return source.amplitudes(
                        List.of(orbit),
                        IntStream.range(0, source.modes().size()).toArray())[0];
    }

    /** The mismatch with the phases aligned. */
    public double mismatch() {
        return 1 - aligned / Math.sqrt(firstPower * secondPower);
    }

    public double unalignedMismatch() {
        return 1 - unaligned / Math.sqrt(firstPower * secondPower);
    }

    /** The largest difference of the amplitudes at any time, relative to their root sum of squares. */
    public double largestDeviation() {
        return largestDeviation;
    }

    /** What the first source estimates that to be. */
    public double largestEstimate() {
        return largestEstimate;
    }
}
