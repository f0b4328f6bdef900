package org.kerrgrid.evolver;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.surrogate.internal.Surrogate;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;
import org.kerrgrid.surrogate.internal.lattice.LatticeLoader;

/** The amplitudes of the waves, on the spherical harmonics, as smooth functions of the orbit. */
public final class Amplitudes {
    private final AmplitudeSource source;

    Amplitudes(AmplitudeSource source) {
        this.source = source;
    }

    /**
     * Reads the table {@code amplitudes} of a grid, for every spin in it.
     *
     * @throws BadInputException if the grid is a list or has none
     */
    public static Amplitudes read(Snapshot snapshot) {
        return new Amplitudes(Surrogate.of(snapshot).amplitudes(OptionalDouble.empty()));
    }

    /** As {@link #read(Snapshot)} for one spin within the grid, which takes less memory. */
    public static Amplitudes read(Snapshot snapshot, double spin) {
        return new Amplitudes(Surrogate.of(snapshot).amplitudes(OptionalDouble.of(spin)));
    }

    /** The amplitudes at one spin from rows of {@code amplitudes}. It is quickest if those of an orbit come together. */
    public static Amplitudes of(Lattice lattice, Stream<Row> rows, double spin) {
        return new Amplitudes(LatticeLoader.load(lattice, rows, OptionalDouble.of(spin)));
    }

    /**
     * The spin of amplitudes that hold only one.
     *
     * @throws BadInputException if they hold a range
     */
    public double spin() {
        return source.spin()
                .orElseThrow(() -> new BadInputException("these amplitudes hold a range of spins, not one"));
    }

    /**
     * The amplitude A = Σ_l b_j Z_inf/ω² in h_jm = (2μ/distance) Σ_kn A exp −i(mφ^φ + kφ^θ + nφ^r). It is zero for a mode
     * that is below the floor everywhere.
     *
     * @param orbit one that the amplitudes cover
     * @param index with the spherical degree j for l, and m of either sign
     */
    public Complex at(Orbit orbit, ModeIndex index) {
        source.checkCovers(List.of(orbit));
        int sense = SphericalProjection.sense(orbit);
        SphericalMode mode = SphericalMode.of(index, sense);
        AmplitudeSource local = source.along(List.of(orbit));
        int position = Collections.binarySearch(local.modes(), mode, SphericalMode.ORDER);
        if (position < 0) {
            return Complex.ZERO;
        }
        double[] parts = local.amplitudes(List.of(orbit), new int[] {position})[0];
        Complex kept = new Complex(parts[0], parts[1]).multiply(mode.harmonic().hemisphereSign(sense));
        return WaveHarmonic.of(index.m(), index.k(), index.n(), sense).isKept()
                ? kept
                : kept.conjugate().multiply(mode.mirrorSign());
    }

    AmplitudeSource source() {
        return source;
    }
}
