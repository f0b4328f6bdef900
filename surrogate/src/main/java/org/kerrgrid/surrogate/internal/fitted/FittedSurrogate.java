package org.kerrgrid.surrogate.internal.fitted;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.Surrogate;
import org.kerrgrid.surrogate.internal.Tables;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.firstorder.Field;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.Lazy;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.firstorder.ResonantSurface;
import org.kerrgrid.surrogate.internal.firstorder.Samples;
import org.kerrgrid.surrogate.internal.lattice.Chart;
import org.kerrgrid.surrogate.internal.pack.AmplitudeSeries;
import org.kerrgrid.surrogate.internal.pack.FittedAmplitudes;

/** A grid that chose its own points, or the amplitudes of any pack. */
public final class FittedSurrogate implements Surrogate {
    private final Snapshot snapshot;
    private final OrbitDomain domain;
    private final Lazy<Optional<GridFit>> fit;

    public FittedSurrogate(Snapshot snapshot, OrbitDomain domain) {
        this.snapshot = snapshot;
        this.domain = domain;
        fit = new Lazy<>(() -> snapshot.attachment(Attachments.FIT).map(GridFit::read));
    }

    @Override
    public Lattice box() {
        return domain.box();
    }

    @Override
    public Region region() {
        return RampedRegion.of(domain);
    }

    /** Its transformation is not interpolated. */
    @Override
    public Tables tables() {
        Tables all = Tables.of(snapshot);
        return new Tables(Set.of(Table.POINTS), all.points(), 0, all.reader());
    }

    @Override
    public FirstOrderData data() {
        return new FittedData(region(), fit.get().orElseThrow());
    }

    @Override
    public AmplitudeSource amplitudes(OptionalDouble spin) {
        return storedAmplitudes(spin).orElseThrow();
    }

    /** The amplitudes, if the snapshot comes with a fit. */
    public Optional<AmplitudeSource> storedAmplitudes(OptionalDouble spin) {
        return fit.get().map(stored -> amplitudes(stored, spin));
    }

    private AmplitudeSource amplitudes(GridFit stored, OptionalDouble spin) {
        if (!stored.has(Product.AMPLITUDES)) {
            throw new BadInputException("no point of the grid has the product \"amplitudes\", which a waveform needs;"
                    + " add it to the grid file and build again");
        }
        Axis spins = domain.box().a();
        spin.ifPresent(a -> RegionEdge.requireSpin(spins, a));
        AmplitudeSeries.requireMemory(stored);
        AmplitudeSeries series = snapshot.attachment(Attachments.MODES)
                .map(bytes -> AmplitudeSeries.read(stored, bytes))
                .orElseGet(() -> {
                    AmplitudeSeries.requireMemory(snapshot.rowCount(Table.AMPLITUDES));
                    return tables().read(
                                    Table.AMPLITUDES,
                                    SphericalProjection.COLUMNS,
                                    rows -> AmplitudeSeries.of(stored, snapshot.definition(), rows));
                });
        return new FittedAmplitudes(
                region(), stored, series, spins.isFixed() ? OptionalDouble.of(spin.orElse(spins.min())) : spin);
    }

    @Override
    public Map<Resonance, ResonantSurface> resonantSurfaces() {
        return Map.of();
    }

    @Override
    public <K> Field<K> through(Samples<K> samples) {
        throw lacksNodes("the table " + samples.table());
    }

    @Override
    public Optional<Chart> nodes() {
        return Optional.empty();
    }

    @Override
    public double[] coefficientSizes(Product product, int axis) {
        throw lacksNodes("a spectrum along an axis");
    }

    private static BadInputException lacksNodes(String purpose) {
        return new BadInputException(
                "the grid chose its own points, and " + purpose + " needs a grid with nodes; build one");
    }
}
