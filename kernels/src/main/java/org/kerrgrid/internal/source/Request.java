package org.kerrgrid.internal.source;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to compute for each mode. The requests of several products are joined, so that one pass serves them all.
 *
 * @param fields the elements of Ĝ besides the diagonal one, each once and in the order of their orbits
 * @param zones if not null, {@link SolvedMode#summand()} uses them
 */
public record Request(
        Set<Quantity> quantities,
        List<FieldHarmonic> fields,
        @Nullable Zones zones) implements Serializable {

    /** A part of a {@link SolvedMode}. */
    public enum Quantity {
        /** Z_inf, Z_hor and their fluxes. */
        AMPLITUDES,
        /** With those, the same for each field harmonic, at the frequency of the mode. */
        FIELD_AMPLITUDES,
        /** The b_j of the spheroidal harmonic. */
        COUPLINGS,
        /** Ĝ, the field at the particle, whose spectrum is wider than that of the radiation. */
        GREEN,
        /** ∂Ĝ/∂ω. */
        SLOPES
    }

    public Request {
        quantities = Set.copyOf(quantities);
        fields = fields.stream()
                .distinct()
                .sorted(Comparator.comparingInt(FieldHarmonic::orbit))
                .toList();
    }

    public static Request of(Quantity... quantities) {
        return new Request(Set.of(quantities), List.of(), null);
    }

    public Request withFields(List<FieldHarmonic> value) {
        return new Request(quantities, value, zones);
    }

    public Request withZones(@Nullable Zones value) {
        return new Request(quantities, fields, value);
    }

    public boolean has(Quantity quantity) {
        return quantities.contains(quantity);
    }

    /** Whether it asks for nothing but the waves of each mode, and perhaps its couplings. */
    public boolean radiationOnly() {
        return fields.isEmpty() && !has(Quantity.GREEN) && !has(Quantity.SLOPES);
    }

    /** What this request and another ask for together. Where both have zones, those of this one are used. */
    public Request plus(Request o) {
        Set<Quantity> both = new HashSet<>(quantities);
        both.addAll(o.quantities);
        return new Request(
                both, Stream.concat(fields.stream(), o.fields.stream()).toList(), zones == null ? o.zones : zones);
    }
}
