package org.kerrgrid.surrogate.internal.lattice;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.Surrogate;
import org.kerrgrid.surrogate.internal.Tables;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.firstorder.Field;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.Lazy;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.firstorder.ResonantSurface;
import org.kerrgrid.surrogate.internal.firstorder.Samples;

/** A grid with nodes. */
public final class LatticeSurrogate implements Surrogate {
    private final Chart chart;
    private final Tables tables;
    private final Function<OptionalDouble, Optional<AmplitudeSource>> packed;
    private final Lazy<LatticeData> data;

    /** The grid with these tables, and for a pack with these amplitudes in the place of their table. */
    public LatticeSurrogate(
            Lattice lattice, Tables tables, Function<OptionalDouble, Optional<AmplitudeSource>> packed) {
        chart = new Chart(lattice);
        this.tables = tables;
        this.packed = packed;
        data = new Lazy<>(() -> LatticeData.of(tables.read(Table.POINTS, rows -> NodeRows.of(lattice, rows))));
    }

    @Override
    public Lattice box() {
        return chart.lattice();
    }

    @Override
    public Region region() {
        return chart;
    }

    @Override
    public Tables tables() {
        return tables;
    }

    @Override
    public FirstOrderData data() {
        return data.get();
    }

    @Override
    public AmplitudeSource amplitudes(OptionalDouble spin) {
        return packed.apply(spin).orElseGet(() -> {
            Gaps gaps = tables.read(
                    Table.POINTS,
                    List.of("a", "p", "e", "x", "status", "settings"),
                    rows -> NodeRows.of(box(), rows).nodes().gaps());
            return tables.read(
                    Table.AMPLITUDES, SphericalProjection.COLUMNS, rows -> LatticeLoader.load(box(), rows, spin, gaps));
        });
    }

    @Override
    public Map<Resonance, ResonantSurface> resonantSurfaces() {
        return tables.has(Table.RESONANCES)
                ? tables.read(Table.RESONANCES, rows -> SurfaceSeries.of(chart, rows))
                : Map.of();
    }

    @Override
    public <K> Field<K> through(Samples<K> samples) {
        return LatticeField.through(chart, samples);
    }

    @Override
    public Optional<Chart> nodes() {
        return Optional.of(chart);
    }

    @Override
    public double[] coefficientSizes(Product product, int axis) {
        return data.get().coefficientSizes(product, axis);
    }
}
