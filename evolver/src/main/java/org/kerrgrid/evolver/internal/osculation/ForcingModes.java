package org.kerrgrid.evolver.internal.osculation;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.surrogate.internal.Surrogate;
import org.kerrgrid.surrogate.internal.firstorder.Field;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;
import org.kerrgrid.surrogate.internal.geodesic.DualTriple;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.quantity.Monomial;

/**
 * The modes that drive the oscillations of the actions and the angles, as smooth functions of the orbit:
 *
 * <pre>
 * c_i = [∂H/∂φ^i]_d          D = d_j [∂H/∂J_j]_d
 * </pre>
 *
 * <p>For d_n = ±1, D grows as c_r/(2iJ_r) ∝ 1/e at small e. That term is taken off before the rest is interpolated, and
 * is put back from the interpolated c_r. Only then does the radial part of the {@link PoissonBracket} vanish with e.
 */
record ForcingModes(Field<ForcingTerm> field) {
    /** The real numbers that are interpolated for each shift and point. */
    static final int NUMBERS_PER_SHIFT = Sector.values().length * Ingredient.values().length;

    /** The part of a mode that is even under time reversal, and the part that is odd. */
    enum Sector {
        SYMMETRIC("_im", "_re"),
        RADIATIVE("_re", "_im");

        private final String inC;
        private final String inD;

        Sector(String inC, String inD) {
            this.inC = inC;
            this.inD = inD;
        }

        /** This part of c_r/(2iJ_r), from the same part of c_r; zero unless d_n = ±1. */
        double singular(Oscillation d, double radial, double action) {
            return Math.abs(d.n()) == 1 ? (this == SYMMETRIC ? 1 : -1) * radial / (2 * action) : 0;
        }
    }

    /** The three combinations of c_i that {@link DualTriple#ofSmooth} takes, and what is left of D. */
    enum Ingredient {
        RADIAL,
        TOTAL,
        TILT,
        REGULAR_D
    }

    /** One of the quantities that are interpolated. */
    record ForcingTerm(Oscillation d, Sector sector, Ingredient ingredient) {
        private boolean isD() {
            return ingredient == Ingredient.REGULAR_D;
        }

        /** Where this vanishes, D is only a limit. */
        Monomial leading() {
            return TransformationRows.leading(
                    isD() ? -1.5 : -1,
                    d.n() != 0 || ingredient == Ingredient.RADIAL,
                    ingredient == Ingredient.TILT || (isD() && d.k() != 0));
        }

        /** What turns the quantity into one that has that leading factor. */
        Dual factor(Elements at) {
            Dual factor = d.isOdd() ? at.dualE() : isD() && d.n() != 0 ? at.dualE2() : Dual.ONE;
            return isD() && d.k() != 0 ? factor.times(at.dualX().square().complement()) : factor;
        }
    }

    /** The symmetric or the radiative part of the modes of one shift: Im c and Re D, or Re c and Im D. */
    record Forcing(DualTriple c, double d) {}

    /** The modes of one shift at an orbit. */
    record ShiftForcing(Forcing symmetric, Forcing radiative) {}

    /** Reads the rows of some shifts. */
    static ForcingModes read(Surrogate grid, List<Oscillation> shifts) {
        return new ForcingModes(TransformationRows.read(
                grid, shifts, ForcingTerm::leading, (samples, at, geodesic, d, row) -> {
                    for (Sector sector : Sector.values()) {
                        ingredients(at, geodesic, d, row, sector).forEach((ingredient, value) -> {
                            ForcingTerm term = new ForcingTerm(d, sector, ingredient);
                            double factor = term.factor(at).value();
                            samples.set(term, value * factor, error(term, at, row) * factor);
                        });
                    }
                }));
    }

    private static Map<Ingredient, Double> ingredients(
            Elements at, DualGeodesic geodesic, Oscillation d, Row row, Sector sector) {
        Triple c = TransformationRows.triple(row, "dh_dangle_", sector.inC);
        double whole = TransformationRows.triple(row, "dh_daction_", sector.inD).dot(new Triple(d.n(), d.k(), 0));
        double action = geodesic.actions().r().value();
        return new EnumMap<>(Map.of(
                Ingredient.RADIAL, c.r(),
                Ingredient.TOTAL, at.totalOf(c),
                Ingredient.TILT, at.tiltOf(c),
                Ingredient.REGULAR_D, whole - sector.singular(d, c.r(), action)));
    }

    private static double error(ForcingTerm term, Elements at, Row row) {
        double stated = term.isD()
                ? row.getDouble("dh_daction_error")
                        * Math.max(Math.abs(term.d().n()), term.d().k())
                : row.getDouble("dh_dangle_error");
        return term.ingredient() == Ingredient.TILT ? stated * (1 - Math.abs(at.x())) : stated;
    }

    /** The modes at one spin, which are quicker to evaluate. */
    ForcingModes atSpin(double a) {
        return new ForcingModes(field.nearSpin(a, false));
    }

    /** Independent errors of the modes, each with its estimated size. */
    List<ForcingModes> errors() {
        return field.errors().stream().map(ForcingModes::new).toList();
    }

    /**
     * The modes of some shifts at an eccentric orbit, which must be inclined unless every d_k = 0.
     *
     * @param action J_r of the orbit
     * @param sense the hemisphere from which c_θ is continued
     */
    List<ShiftForcing> at(List<Oscillation> shifts, Potential orbit, double action, int sense) {
        Function<ForcingTerm, Dual> values = field.at(orbit);
        return shifts.stream()
                .map(d -> at(d, orbit.elements(), values, action, sense))
                .toList();
    }

    private static ShiftForcing at(
            Oscillation d, Elements at, Function<ForcingTerm, Dual> values, double action, int sense) {
        Function<Sector, Forcing> part = sector -> {
            Function<Ingredient, Dual> value = ingredient -> {
                ForcingTerm term = new ForcingTerm(d, sector, ingredient);
                return values.apply(term).over(term.factor(at));
            };
            Dual radial = value.apply(Ingredient.RADIAL);
            return new Forcing(
                    DualTriple.ofSmooth(radial, value.apply(Ingredient.TOTAL), value.apply(Ingredient.TILT), at, sense),
                    value.apply(Ingredient.REGULAR_D).value() + sector.singular(d, radial.value(), action));
        };
        return new ShiftForcing(part.apply(Sector.SYMMETRIC), part.apply(Sector.RADIATIVE));
    }
}
