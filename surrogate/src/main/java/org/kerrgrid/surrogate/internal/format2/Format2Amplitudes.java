package org.kerrgrid.surrogate.internal.format2;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.store.internal.Heap;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;
import org.kerrgrid.surrogate.internal.firstorder.Lazy;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;

/** The amplitudes of a pack or of a self-chosen grid in format 2. */
public final class Format2Amplitudes implements AmplitudeSource {
    /** The fit gives the error to be expected, which that at one orbit exceeds about as often as not. */
    private static final double SAFETY = 2.5;

    private final Region region;
    private final Format2Fit fit;
    private final ModeSeries.All all;

    /** By class. They take a time that grows as the cube of the points, so they are made when needed. */
    private final List<Lazy<ModeWeights>> weights;

    private final OptionalDouble spin;
    private final List<SphericalMode> modes;

    /** The positions of the modes of degree 2, which hold most of the power. */
    private final int[] quadrupole;

    /** The amplitudes at every spin of a region. The given spin, if any, is only reported back. */
    public Format2Amplitudes(Region region, Format2Fit fit, SnapshotFiles files, OptionalDouble spin) {
        int points = fit.sketches().size();
        Heap.require(
                "interpolating the amplitudes of " + points + " points",
                PointWeights.BYTES_PER_SQUARED_POINT * Quantity.MODE_CLASSES.size() * points * points,
                0.7,
                "");
        this.region = region;
        this.fit = fit;
        all = files.attachment(Attachments.MODES)
                .map(bytes -> BinaryForm.fromBytes(bytes, ModeSeries::read))
                .orElseGet(() -> ModeSeries.gather(fit.sketches(), files));
        weights = Quantity.MODE_CLASSES.stream()
                .map(each -> new Lazy<>(() -> new ModeWeights(
                        Objects.requireNonNull(fit.series().fits().get(each)), fit.sketches())))
                .toList();
        this.spin = spin;
        modes = all.series().stream().map(ModeSeries::mode).toList();
        quadrupole = IntStream.range(0, modes.size())
                .filter(i -> modes.get(i).degree() == 2)
                .toArray();
    }

    @Override
    public List<SphericalMode> modes() {
        return modes;
    }

    @Override
    public OptionalDouble spin() {
        return spin;
    }

    @Override
    public void checkCovers(List<Orbit> orbits) {
        region.requireInspiral(orbits);
    }

    @Override
    public double[][] amplitudes(List<Orbit> orbits, int[] chosen) {
        List<double[]> numbers = orbits.stream().map(OrbitNumber::of).toList();
        List<double[][]> byClass = IntStream.range(0, weights.size())
                .parallel()
                .mapToObj(c -> weightsAt(c, numbers))
                .toList();
        double[][] parts = new double[orbits.size()][2 * chosen.length];
        IntStream.range(0, chosen.length).parallel().forEach(i -> {
            ModeSeries series = all.series().get(chosen[i]);
            WaveHarmonic harmonic = series.mode().harmonic();
            double[][] byOrbit = byClass.get((harmonic.n() != 0 ? 1 : 0) + (harmonic.hasOddK() ? 2 : 0));
            for (int orbit = 0; orbit < parts.length; orbit++) {
                series.sum(byOrbit[orbit], parts[orbit], 2 * i);
            }
        });
        return parts;
    }

    /** A class without a fit vanishes at every point. */
    private double[][] weightsAt(int modeClass, List<double[]> orbits) {
        Quantity quantity = Quantity.MODE_CLASSES.get(modeClass);
        return !fit.series().fits().containsKey(quantity)
                        || orbits.stream()
                                .allMatch(orbit -> quantity.scattered().at(orbit) == 0)
                ? new double[orbits.size()][fit.sketches().size()]
                : weights.get(modeClass).get().at(orbits);
    }

    private int values(int position) {
        return all.series().get(position).points().length;
    }

    /** The error of all the modes together is known. A mode is taken to have a share of it as it has of the values. */
    @Override
    public double[] errors(List<Orbit> orbits, double[] weights) {
        double weight = IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * values(i))
                        .sum()
                / IntStream.range(0, weights.length).mapToDouble(this::values).sum();
        double[][] strongest = amplitudes(orbits, quadrupole);
        return IntStream.range(0, orbits.size())
                .mapToDouble(i -> SAFETY
                        * Math.sqrt(weight
                                * Arrays.stream(strongest[i])
                                        .map(part -> part * part)
                                        .sum()
                                * (fit.amplitudeErrorPower(OrbitNumber.of(orbits.get(i))) + all.lostPower())))
                .toArray();
    }
}
