package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.MultipoleSum;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.ResonantHarmonic;
import org.kerrgrid.point.Status;
import org.kerrgrid.point.TransformationMode;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.schemas.table.internal.Mappings;
import org.kerrgrid.schemas.table.internal.Mappings.At;
import org.kerrgrid.schemas.table.internal.Recipe;

/** Sends what the kernels give for one orbit to the tables of a part. */
public final class PointWriter implements ModeSink {
    /** A failure of the storage, as opposed to one of the kernel that was calling. */
    public static final class WriteException extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        WriteException(IOException cause) {
            super(cause.getMessage(), cause);
        }
    }

    private final PartWriter part;
    private final Orbit orbit;
    private final Recipe recipe;
    private long nanoseconds;

    public PointWriter(PartWriter part, Orbit orbit, Recipe recipe) {
        this.part = part;
        this.orbit = orbit;
        this.recipe = recipe;
    }

    @Override
    public void amplitude(Amplitude row) {
        long start = System.nanoTime();
        write(Table.AMPLITUDES, Mappings.AMPLITUDES.row(new At<>(orbit, row)));
        nanoseconds += System.nanoTime() - start;
    }

    @Override
    public void green(GreenElement row) {
        long start = System.nanoTime();
        write(Table.GREEN, Mappings.GREEN.row(new At<>(orbit, row)));
        nanoseconds += System.nanoTime() - start;
    }

    /** The time that the kernel has spent in this sink. */
    public long nanoseconds() {
        return nanoseconds;
    }

    public void result(PointResult result) {
        write(Table.POINTS, Mappings.POINTS.row(new Mappings.Stored(result, recipe)));
        for (MultipoleSum sum : result.multipoles()) {
            write(Table.MULTIPOLES, Mappings.MULTIPOLES.row(new At<>(orbit, sum)));
        }
        for (TransformationMode mode : result.transformation()) {
            write(Table.TRANSFORMATION, Mappings.TRANSFORMATION.row(new At<>(orbit, mode)));
        }
        for (ResonantHarmonic harmonic : result.resonantHarmonics()) {
            write(Table.RESONANCES, Mappings.RESONANCES.row(new At<>(orbit, harmonic)));
        }
    }

    /** Records a point whose kernel gave no result at all. */
    public void failure(String message) {
        Map<String, Object> known =
                new HashMap<>(Map.of("a", orbit.a(), "p", orbit.p(), "e", orbit.e(), "x", orbit.x()));
        known.put("status", Status.FAILED.label());
        known.put("message", message);
        known.put("kernel_version", recipe.kernelVersion());
        known.put("settings", recipe.text());
        List<Column> columns = Table.POINTS.columns();
        write(
                Table.POINTS,
                new Row(
                        columns,
                        columns.stream().map(Column::name).map(known::get).toArray()));
    }

    private void write(Table table, Row row) {
        try {
            part.write(table, row);
        } catch (IOException e) {
            throw new WriteException(e);
        } catch (RuntimeException | OutOfMemoryError e) {
            throw new WriteException(new IOException("cannot write the table " + table.label() + ": " + e, e));
        }
    }
}
