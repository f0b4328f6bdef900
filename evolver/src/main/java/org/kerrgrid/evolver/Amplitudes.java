package org.kerrgrid.evolver;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.firstorder.RegionEdge;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.evolver.internal.interpolation.Chart;
import org.kerrgrid.evolver.internal.interpolation.ChebyshevBasis;
import org.kerrgrid.evolver.internal.interpolation.NodeRows;
import org.kerrgrid.evolver.internal.waveform.AmplitudeTable;
import org.kerrgrid.evolver.internal.waveform.WaveHarmonic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/**
 * The table {@code amplitudes} of a grid at one spin, projected on the spherical harmonics and interpolated in p, e and
 * x. The spin is interpolated while the rows stream by, so only one slice of the grid is ever in memory.
 */
public final class Amplitudes {
    private static final String[] COLUMNS = {
        "a", "p", "e", "x", "m", "k", "n", "omega", "z_inf_re", "z_inf_im", "first_degree", "couplings"
    };

    /** At a node of the spin, the weights of the other nodes are rounding errors. */
    private static final double NEGLIGIBLE_WEIGHT = 1e-13;

    private final AmplitudeTable table;
    private final double spin;

    private Amplitudes(AmplitudeTable table, double spin) {
        this.table = table;
        this.spin = spin;
    }

    /**
     * Reads the amplitudes at a spin within the grid.
     *
     * @throws BadInputException if the grid is a list, has none, or has none at some point
     */
    public static Amplitudes read(Snapshot snapshot, double spin) {
        Lattice lattice = NodeRows.latticeOf(snapshot);
        try (Stream<Row> rows = snapshot.rows(Table.AMPLITUDES, COLUMNS)) {
            return of(lattice, rows, spin);
        }
    }

    /** As {@link #read}, from rows of {@code amplitudes}. It is quickest if those of an orbit come together. */
    public static Amplitudes of(Lattice lattice, Stream<Row> rows, double spin) {
        Axis spins = lattice.a();
        if (!(spin >= spins.min() - RegionEdge.TOLERANCE && spin <= spins.max() + RegionEdge.TOLERANCE)) {
            throw new BadInputException(
                    "a = " + spin + " is outside the grid; give a spin from " + spins.min() + " to " + spins.max());
        }
        Loader loader = new Loader(new Chart(lattice), spin);
        rows.forEachOrdered(loader);
        int missing = loader.seen.nextClearBit(0);
        if (missing < lattice.size()) {
            throw new BadInputException("the grid has no amplitudes at its point "
                    + Elements.describe(lattice.orbit(missing)) + ", which failed; build it again");
        }
        return new Amplitudes(loader.table, spin);
    }

    private static final class Loader implements Consumer<Row> {
        final AmplitudeTable table;
        final BitSet seen = new BitSet();
        private final Chart chart;
        private final double[] spinWeights;
        private @Nullable Elements current;
        private int index;
        private double weight;

        Loader(Chart chart, double spin) {
            this.chart = chart;
            table = new AmplitudeTable(chart);
            spinWeights = new ChebyshevBasis(chart.lattice().a()).weights(chart.alongSpin(spin));
        }

        @Override
        public void accept(Row row) {
            Elements at = NodeRows.elements(row);
            if (!at.equals(current)) {
                current = at;
                index = NodeRows.indexOf(row, chart, chart.locate(Potential.of(at)));
                seen.set(index);
                weight = spinWeights[chart.lattice().nodes(index)[0]];
            }
            if (Math.abs(weight) < NEGLIGIBLE_WEIGHT) {
                return;
            }
            WaveHarmonic harmonic = WaveHarmonic.of(row.getInt("m"), row.getInt("k"), row.getInt("n"), at.sense());
            double omega = row.getDouble("omega");
            if (harmonic.isKept() && omega != 0) {
                Complex amplitude = new Complex(row.getDouble("z_inf_re"), row.getDouble("z_inf_im"))
                        .multiply(weight * harmonic.hemisphereSign(at.sense()) / (omega * omega));
                table.add(index, at, harmonic, amplitude, row.getInt("first_degree"), row.getDoubles("couplings"));
            }
        }
    }

    public double spin() {
        return spin;
    }

    /**
     * The amplitude A = Σ_l b_j Z_inf/ω² in h_jm = (2μ/distance) Σ_kn A exp −i(mφ^φ + kφ^θ + nφ^r). It is zero for a mode
     * that is below the floor throughout the grid.
     *
     * @param orbit inside the grid, at this {@link #spin()}
     * @param index with the spherical degree j for l, and m of either sign
     */
    public Complex at(Orbit orbit, ModeIndex index) {
        checkCovers(orbit);
        Elements at = Elements.of(orbit);
        WaveHarmonic harmonic = WaveHarmonic.of(index.m(), index.k(), index.n(), at.sense());
        Complex amplitude = harmonic.isKept()
                ? table.at(at).of(harmonic, index.l())
                : table.at(at).of(harmonic.mirror(), index.l()).conjugate().multiply(harmonic.mirrorSign(index.l()));
        return amplitude.multiply(harmonic.hemisphereSign(at.sense()));
    }

    void checkCovers(Orbit orbit) {
        if (Math.abs(orbit.a() - spin) > RegionEdge.TOLERANCE) {
            throw new BadInputException(
                    "the amplitudes were read at a = " + spin + "; read them at a = " + orbit.a() + " for this orbit");
        }
        var unused = table.chart().locate(orbit);
    }

    AmplitudeTable table() {
        return table;
    }
}
