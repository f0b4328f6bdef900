package org.kerrgrid.surrogate.internal.pack;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.fitted.GridFit;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/** The amplitudes of a pack, or of a grid that chose its own points. */
public final class FittedAmplitudes implements AmplitudeSource {
    /** The fit gives the error to be expected, which that at one orbit exceeds about as often as not. */
    private static final double SAFETY = 2.5;

    private final Region region;
    private final GridFit fit;
    private final AmplitudeSeries series;
    private final OptionalDouble spin;
    private final List<SphericalMode> modes;

    /** The positions of the modes of degree 2, which hold most of the power. */
    private final int[] quadrupole;

    /** The amplitudes at every spin of a region. The given spin, if any, is only reported back. */
    public FittedAmplitudes(Region region, GridFit fit, AmplitudeSeries series, OptionalDouble spin) {
        this.region = region;
        this.fit = fit;
        this.series = series;
        this.spin = spin;
        modes = series.modes();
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
        Orbit start = orbits.get(0);
        // The spin may drift past an edge by O(q), which the amplitudes need not follow.
        orbits.forEach(orbit -> region.require(orbit.a() == start.a() ? orbit : start));
    }

    @Override
    public double[][] amplitudes(List<Orbit> orbits, int[] chosen) {
        return series.at(orbits.stream().map(OrbitNumber::of).toList(), chosen);
    }

    /** The error of all the modes together is known. A mode is taken to have a share of it as it has of the values. */
    @Override
    public double[] errors(List<Orbit> orbits, double[] weights) {
        double weight = IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * series.values(i))
                        .sum()
                / IntStream.range(0, weights.length).mapToDouble(series::values).sum();
        double[][] strongest = amplitudes(orbits, quadrupole);
        return IntStream.range(0, orbits.size())
                .mapToDouble(i -> SAFETY
                        * Math.sqrt(weight
                                * Arrays.stream(strongest[i])
                                        .map(part -> part * part)
                                        .sum()
                                * (fit.amplitudeErrorPower(OrbitNumber.of(orbits.get(i))) + series.lostPower())))
                .toArray();
    }
}
