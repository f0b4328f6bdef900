package org.kerrgrid.schemas.internal.input;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.ConstantsOfMotion;
import org.kerrgrid.geodesic.Orbit;

/** The orbits of a table of their elements or of their constants of motion, all checked, in 32 bytes each. */
public final class OrbitList extends AbstractList<Orbit> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1L;
    private static final List<List<String>> ELEMENTS =
            List.of(List.of("a", "p", "e", "x"), List.of("a", "p", "e", "iota_deg"));
    private static final List<List<String>> CONSTANTS =
            List.of(List.of("a", "energy", "angular_momentum", "carter_constant"), List.of("a", "e", "l", "q"));

    /** How far x and iota_deg may disagree where both are given, as when one was rounded for display. */
    private static final double AGREEMENT = 1e-3;

    private final double[] elements;

    private OrbitList(double[] elements) {
        this.elements = elements;
    }

    public static OrbitList read(Path file) {
        return parse(TextFile.read(file, NumericTable.MAX_MEGABYTES));
    }

    public static OrbitList parse(TextFile file) {
        Header header = Header.find(
                file, Stream.concat(ELEMENTS.stream(), CONSTANTS.stream()).toList());
        return of(NumericTable.parse(file, header.fits(ELEMENTS) ? ELEMENTS : CONSTANTS));
    }

    public static OrbitList of(Stream<Orbit> orbits) {
        DoubleStream.Builder elements = DoubleStream.builder();
        orbits.forEachOrdered(o -> elements.add(o.a()).add(o.p()).add(o.e()).add(o.x()));
        return new OrbitList(elements.build().toArray());
    }

    private static OrbitList of(NumericTable table) {
        return of(IntStream.range(0, table.rows()).mapToObj(row -> table.inRow(row, () -> orbit(table, row))));
    }

    private static Orbit orbit(NumericTable table, int row) {
        double a = table.column("a")[row];
        if (table.has("p")) {
            return new Orbit(a, table.column("p")[row], table.column("e")[row], cosine(table, row));
        }
        List<String> names = CONSTANTS.get(table.has("energy") ? 0 : 1);
        return new ConstantsOfMotion(
                        table.column(names.get(1))[row],
                        table.column(names.get(2))[row],
                        table.column(names.get(3))[row])
                .orbit(a);
    }

    private static double cosine(NumericTable table, int row) {
        if (!table.has("iota_deg")) {
            return table.column("x")[row];
        }
        double iota = table.column("iota_deg")[row];
        double cosine = Orbit.cosineOfDegrees(iota);
        double x = table.has("x") ? table.column("x")[row] : cosine;
        if (Math.abs(x - cosine) > AGREEMENT) {
            throw new BadInputException("x = " + x + " is not the cosine of iota_deg = " + iota + "; keep one column");
        }
        return x;
    }

    @Override
    public Orbit get(int index) {
        int at = 4 * Objects.checkIndex(index, size());
        return new Orbit(elements[at], elements[at + 1], elements[at + 2], elements[at + 3]);
    }

    @Override
    public int size() {
        return elements.length / 4;
    }

    /** The list as CSV that {@link #parse} reads back exactly. */
    public String toCsv() {
        StringBuilder csv = new StringBuilder("a,p,e,x\n");
        for (int i = 0; i < elements.length; i++) {
            csv.append(elements[i]).append(i % 4 == 3 ? '\n' : ',');
        }
        return csv.toString();
    }
}
