package org.kerrgrid.schemas.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.kerrgrid.BadInputException;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.table.internal.Mappings;

/** The tables of a grid. Each starts with the columns a, p, e and x, and is stored in their order. */
public enum Table {
    /** A row for each orbit. */
    POINTS,
    /** The sums over the modes of each l. */
    MULTIPOLES,
    /** The elements Ĝ_kk′ with m ≥ 0. */
    GREEN,
    /** The radiating modes with m ≥ 0. */
    AMPLITUDES,
    /** The Fourier modes of the pseudo-Hamiltonian and of the averaging transformation. */
    TRANSFORMATION,
    /** The harmonics of the resonant terms, at the orbits that lie on a resonance. */
    RESONANCES;

    /** The table with this {@link #label()}. */
    public static Table named(String label) {
        for (Table table : values()) {
            if (table.label().equalsIgnoreCase(label)) {
                return table;
            }
        }
        throw new BadInputException("there is no table '" + label + "'; give one of "
                + String.join(", ", Arrays.stream(values()).map(Table::label).toList()));
    }

    /** The tables that a grid with these settings has. */
    public static List<Table> of(Settings settings) {
        return Arrays.stream(values())
                .filter(table -> switch (table) {
                    case POINTS -> true;
                    case MULTIPOLES -> !settings.products().isEmpty();
                    case GREEN -> settings.has(Product.GREEN);
                    case AMPLITUDES -> settings.has(Product.AMPLITUDES);
                    case TRANSFORMATION -> settings.has(Product.TRANSFORMATION);
                    case RESONANCES -> settings.has(Product.RESONANCES);
                })
                .toList();
    }

    /** The name on the command line and in the manifest. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<Column> columns() {
        return switch (this) {
            case POINTS -> Mappings.POINTS.columns();
            case MULTIPOLES -> Mappings.MULTIPOLES.columns();
            case GREEN -> Mappings.GREEN.columns();
            case AMPLITUDES -> Mappings.AMPLITUDES.columns();
            case TRANSFORMATION -> Mappings.TRANSFORMATION.columns();
            case RESONANCES -> Mappings.RESONANCES.columns();
        };
    }

    /** The columns with these names, in the order given. */
    public List<Column> columns(List<String> names) {
        return names.stream()
                .map(name -> columns().stream()
                        .filter(column -> column.name().equals(name))
                        .findFirst()
                        .orElseThrow(
                                () -> new BadInputException("the table " + label() + " has no column '" + name + "'")))
                .toList();
    }

    /** The leading columns, which together identify a row. */
    public List<Column> key() {
        int indices =
                switch (this) {
                    case POINTS -> 0;
                    case MULTIPOLES -> 1;
                    case GREEN -> 6;
                    case AMPLITUDES -> 4;
                    case TRANSFORMATION, RESONANCES -> 2;
                };
        return columns().subList(0, 4 + indices);
    }
}
