package org.kerrgrid.evolver.internal.fitted;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.evolver.internal.firstorder.FirstOrderData;
import org.kerrgrid.evolver.internal.firstorder.RegionEdge;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.pack.AmplitudeSeries;
import org.kerrgrid.schemas.internal.selfchosen.GridFit;
import org.kerrgrid.schemas.internal.selfchosen.ModeKey;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** Reads the series that come with a snapshot. */
public final class FittedSnapshot {
    private FittedSnapshot() {}

    /** The data of a grid that chose its own points. */
    public static FirstOrderData data(Snapshot snapshot, OrbitDomain domain) {
        return new FittedData(TaperedRegion.of(domain), fit(snapshot).orElseThrow());
    }

    /** The amplitudes of a pack or of a grid that chose its own points; empty for a directory of any other grid. */
    public static Optional<AmplitudeSource> amplitudes(Snapshot snapshot, OptionalDouble spin) {
        GridFit fit = fit(snapshot).orElse(null);
        if (fit == null) {
            return Optional.empty();
        }
        if (!fit.has(Product.AMPLITUDES)) {
            throw new BadInputException("no point of the grid has the product \"amplitudes\", which a waveform needs;"
                    + " add it to the grid file and build again");
        }
        GridDefinition grid = snapshot.definition();
        OrbitDomain domain = OrbitDomain.of(grid);
        Axis spins = domain.box().a();
        spin.ifPresent(a -> RegionEdge.requireSpin(spins, a));
        AmplitudeSeries.requireMemory(fit);
        AmplitudeSeries series = snapshot.attachment(Attachments.MODES)
                .map(bytes -> AmplitudeSeries.read(fit, bytes))
                .orElseGet(() -> gatherModes(snapshot, fit, grid));
        return Optional.of(new FittedAmplitudes(
                TaperedRegion.of(domain),
                fit,
                series,
                spins.isFixed() ? OptionalDouble.of(spin.orElse(spins.min())) : spin));
    }

    private static AmplitudeSeries gatherModes(Snapshot snapshot, GridFit fit, GridDefinition grid) {
        AmplitudeSeries.requireMemory(snapshot.rowCount(Table.AMPLITUDES));
        try (Stream<Row> rows = snapshot.rows(Table.AMPLITUDES, ModeKey.COLUMNS.toArray(String[]::new))) {
            return AmplitudeSeries.of(fit, grid, rows);
        }
    }

    private static Optional<GridFit> fit(Snapshot snapshot) {
        return snapshot.attachment(Attachments.FIT).map(GridFit::read);
    }
}
