package org.kerrgrid.evolver.internal.osculation;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.Surrogate;
import org.kerrgrid.surrogate.internal.firstorder.Field;
import org.kerrgrid.surrogate.internal.firstorder.Samples;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.quantity.Monomial;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/** Turns the rows of the table {@code transformation} into smooth functions. */
final class TransformationRows {
    private TransformationRows() {}

    /** Sets the functions that the row of a shift gives. A circular or equatorial orbit has none for the shifts that it lacks. */
    interface ShiftReader<K> {
        void read(Samples<K> samples, Elements at, DualGeodesic geodesic, Oscillation d, Row row);
    }

    /** The functions, with these leading factors, that a reader takes from the rows of some shifts. */
    static <K> Field<K> read(
            Surrogate grid, List<Oscillation> shifts, Function<K, Monomial> leading, ShiftReader<K> reader) {
        Samples<K> samples =
                new Samples<>(Table.TRANSFORMATION.label(), grid.tables().points(), leading);
        return grid.tables().read(Table.TRANSFORMATION, rows -> {
            Elements point = null;
            DualGeodesic geodesic = null;
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                Elements at = Elements.of(row);
                if (geodesic == null || !at.equals(point)) {
                    point = at;
                    geodesic = new DualGeodesic(Potential.of(at), at.sense());
                    samples.addPoint(at);
                }
                Oscillation d = new Oscillation(row.getInt("d_n"), row.getInt("d_k"));
                if (shifts.contains(d)) {
                    reader.read(samples, at, geodesic, d, row);
                }
            }
            return grid.through(samples);
        });
    }

    /** p^power, times e² and sin²ι where they are asked for. A point at which that vanishes is left out. */
    static Monomial leading(double power, boolean eccentric, boolean inclined) {
        return Monomial.weakField(power, 0)
                .times(OrbitNumber.E2, eccentric ? 1 : 0)
                .times(OrbitNumber.SINE2, inclined ? 1 : 0);
    }

    /** The three columns with r, theta and phi between a prefix and a suffix; zero for a motion that the orbit lacks. */
    static Triple triple(Row row, String prefix, String suffix) {
        return new Triple(
                cell(row, prefix + "r" + suffix),
                cell(row, prefix + "theta" + suffix),
                cell(row, prefix + "phi" + suffix));
    }

    static double cell(Row row, String name) {
        return row.isNull(name) ? 0 : row.getDouble(name);
    }
}
