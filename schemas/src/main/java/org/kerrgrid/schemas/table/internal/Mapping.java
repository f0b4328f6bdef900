package org.kerrgrid.schemas.table.internal;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;

/** Columns, each with the way to take its value from a {@code T}. Immutable: each method gives a longer mapping. */
public final class Mapping<T> {
    /** Takes a value, or null if it was not computed. */
    interface Getter<T, V> {
        @Nullable
        V from(T source);
    }

    private final List<Column> columns;
    private final List<Getter<T, ?>> getters;

    Mapping() {
        this(List.of(), List.of());
    }

    private Mapping(List<Column> columns, List<Getter<T, ?>> getters) {
        this.columns = List.copyOf(columns);
        this.getters = getters;
    }

    public List<Column> columns() {
        return columns;
    }

    public Row row(T source) {
        @Nullable Object[] values = new Object[getters.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = getters.get(i).from(source);
        }
        return new Row(columns, values);
    }

    Mapping<T> real(String name, String unit, String description, Getter<T, Double> getter) {
        return add(new Column(name, Column.Type.DOUBLE, unit, description), getter);
    }

    Mapping<T> integer(String name, String description, Getter<T, Integer> getter) {
        return add(new Column(name, Column.Type.INT, "1", description), getter);
    }

    Mapping<T> count(String name, String description, Getter<T, Long> getter) {
        return add(new Column(name, Column.Type.LONG, "1", description), getter);
    }

    Mapping<T> text(String name, String description, Getter<T, String> getter) {
        return add(new Column(name, Column.Type.STRING, "", description), getter);
    }

    Mapping<T> reals(String name, String description, Getter<T, List<Double>> getter) {
        return add(new Column(name, Column.Type.DOUBLE_LIST, "1", description), getter);
    }

    /** The columns {@code name_re} and {@code name_im}. */
    Mapping<T> complex(String name, String unit, String description, Getter<T, Complex> getter) {
        return with(parts(name, unit, description + ", real part", description + ", imaginary part"), getter);
    }

    static Mapping<Complex> parts(String name, String unit, String real, String imaginary) {
        return new Mapping<Complex>()
                .real(name + "_re", unit, real, Complex::getReal)
                .real(name + "_im", unit, imaginary, Complex::getImaginary);
    }

    /** Three columns, with the component in the place of {@code #} in the name and the description. */
    Mapping<T> triple(String name, String unit, String description, Getter<T, Triple> getter) {
        return with(
                new Mapping<Triple>()
                        .real(name.replace("#", "r"), unit, description.replace("#", "r"), Triple::r)
                        .real(name.replace("#", "theta"), unit, description.replace("#", "θ"), Triple::theta)
                        .real(name.replace("#", "phi"), unit, description.replace("#", "φ"), Triple::phi),
                getter);
    }

    /** The columns of a member, which are all null if it is. */
    <U> Mapping<T> with(Mapping<U> member, Getter<T, U> getter) {
        Mapping<T> result = this;
        for (int i = 0; i < member.columns.size(); i++) {
            Getter<U, ?> inner = member.getters.get(i);
            result = result.add(member.columns.get(i), source -> {
                U value = getter.from(source);
                return value == null ? null : inner.from(value);
            });
        }
        return result;
    }

    private Mapping<T> add(Column column, Getter<T, ?> getter) {
        List<Column> moreColumns = new ArrayList<>(columns);
        moreColumns.add(column);
        List<Getter<T, ?>> moreGetters = new ArrayList<>(getters);
        moreGetters.add(getter);
        return new Mapping<>(moreColumns, moreGetters);
    }
}
