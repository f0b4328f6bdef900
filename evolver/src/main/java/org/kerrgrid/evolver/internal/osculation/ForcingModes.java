package org.kerrgrid.evolver.internal.osculation;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kerrgrid.evolver.internal.firstorder.Lazy;
import org.kerrgrid.evolver.internal.geodesic.Dual;
import org.kerrgrid.evolver.internal.geodesic.DualTriple;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.interpolation.Chart;
import org.kerrgrid.evolver.internal.interpolation.Interpolant;
import org.kerrgrid.evolver.internal.interpolation.Interpolant.Nodes;
import org.kerrgrid.evolver.internal.interpolation.Location;
import org.kerrgrid.evolver.internal.interpolation.Truncation;
import org.kerrgrid.evolver.internal.interpolation.Weight;
import org.kerrgrid.evolver.internal.osculation.TransformationRows.LatticePoint;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.table.Row;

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
final class ForcingModes {
    /** The real numbers that are interpolated for each shift and point. */
    static final int NUMBERS_PER_SHIFT = Sector.values().length * Ingredient.values().length;

    private final Map<ForcingTerm, Interpolant> interpolants;
    private final Lazy<List<ForcingModes>> errors;

    /** The part of a mode that is even under time reversal, and the part that is odd. */
    private enum Sector {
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
    private enum Ingredient {
        RADIAL,
        TOTAL,
        TILT,
        REGULAR_D
    }

    /** One of the quantities that are interpolated. */
    private record ForcingTerm(Oscillation d, Sector sector, Ingredient ingredient) {
        private boolean isD() {
            return ingredient == Ingredient.REGULAR_D;
        }

        /** A weight that vanishes at an end of an axis leaves out the node there, at which D is only a limit. */
        Weight weight() {
            return new Weight(
                    isD() ? -1.5 : -1,
                    0,
                    d.n() != 0 || ingredient == Ingredient.RADIAL,
                    ingredient == Ingredient.TILT || (isD() && d.k() != 0));
        }

        /** What turns the quantity into one that has that weight. */
        Dual factor(Elements at) {
            Dual factor = d.isOdd() ? at.dualE() : isD() && d.n() != 0 ? at.dualE2() : Dual.ONE;
            return isD() && d.k() != 0 ? factor.times(at.dualX().square().complement()) : factor;
        }
    }

    /** The symmetric or the radiative part of the modes of one shift: Im c and Re D, or Re c and Im D. */
    record Forcing(DualTriple c, double d) {}

    /** The modes of one shift at an orbit. */
    record ShiftForcing(Forcing symmetric, Forcing radiative) {}

    private ForcingModes(
            Map<ForcingTerm, Interpolant> interpolants, Function<ForcingModes, List<ForcingModes>> errors) {
        this.interpolants = interpolants;
        this.errors = new Lazy<>(() -> errors.apply(this));
    }

    /** Reads the rows of some shifts. */
    static ForcingModes read(Chart chart, Stream<Row> rows, List<Oscillation> shifts) {
        Map<ForcingTerm, double[]> values = new HashMap<>();
        Map<ForcingTerm, double[]> sizes = new HashMap<>();
        int size = chart.lattice().size();
        Nodes nodes = TransformationRows.read(chart, rows, shifts, (point, d, row) -> {
            for (Sector sector : Sector.values()) {
                ingredients(point, d, row, sector).forEach((ingredient, value) -> {
                    ForcingTerm term = new ForcingTerm(d, sector, ingredient);
                    double factor = term.factor(point.elements()).value();
                    values.computeIfAbsent(term, key -> new double[size])[point.index()] = value * factor;
                    sizes.computeIfAbsent(term, key -> new double[size])[point.index()] =
                            error(term, point.elements(), row) * factor;
                });
            }
        });
        return new ForcingModes(interpolate(nodes, values), modes -> {
            // K is a sum over many series, whose last coefficients are not all small by chance.
            Stream<ForcingModes> truncations = Truncation.all(chart.lattice()).stream()
                    .filter(term -> term.back() == 0)
                    .map(term -> modes.map(interpolant -> interpolant.error(term)));
            // The error of a point is that of a fitted tail, which neighbouring points share.
            return Stream.concat(truncations, Stream.of(exact(interpolate(nodes, sizes))))
                    .toList();
        });
    }

    private static Map<Ingredient, Double> ingredients(LatticePoint point, Oscillation d, Row row, Sector sector) {
        Triple c = TransformationRows.triple(row, "dh_dangle_", sector.inC);
        double whole = TransformationRows.triple(row, "dh_daction_", sector.inD).dot(new Triple(d.n(), d.k(), 0));
        double action = point.geodesic().actions().r().value();
        return new EnumMap<>(Map.of(
                Ingredient.RADIAL, c.r(),
                Ingredient.TOTAL, point.elements().totalOf(c),
                Ingredient.TILT, point.elements().tiltOf(c),
                Ingredient.REGULAR_D, whole - sector.singular(d, c.r(), action)));
    }

    private static double error(ForcingTerm term, Elements at, Row row) {
        double stated = term.isD()
                ? row.getDouble("dh_daction_error")
                        * Math.max(Math.abs(term.d().n()), term.d().k())
                : row.getDouble("dh_dangle_error");
        return term.ingredient() == Ingredient.TILT ? stated * (1 - Math.abs(at.x())) : stated;
    }

    private static Map<ForcingTerm, Interpolant> interpolate(Nodes nodes, Map<ForcingTerm, double[]> values) {
        Map<ForcingTerm, Interpolant> result = new HashMap<>();
        values.forEach((term, atNodes) -> result.put(term, Interpolant.of(nodes, term.weight(), i -> atNodes[i])));
        return result;
    }

    private static ForcingModes exact(Map<ForcingTerm, Interpolant> interpolants) {
        return new ForcingModes(interpolants, modes -> List.of());
    }

    /** The modes with each interpolant changed, and without their errors. */
    ForcingModes map(UnaryOperator<Interpolant> change) {
        return exact(interpolants.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> change.apply(entry.getValue()))));
    }

    /** Independent errors of the modes, each with its estimated size: the truncations, and those of the points. */
    List<ForcingModes> errors() {
        return errors.get();
    }

    /**
     * The modes of a shift at an eccentric orbit, which must be inclined unless d_k = 0.
     *
     * @param action J_r of the orbit
     * @param sense the hemisphere from which c_θ is continued
     */
    ShiftForcing at(Oscillation d, Location location, double action, int sense) {
        Elements at = location.elements();
        Function<Sector, Forcing> part = sector -> {
            Function<Ingredient, Dual> value = ingredient -> {
                ForcingTerm term = new ForcingTerm(d, sector, ingredient);
                return Objects.requireNonNull(interpolants.get(term))
                        .at(location)
                        .over(term.factor(at));
            };
            Dual radial = value.apply(Ingredient.RADIAL);
            return new Forcing(
                    DualTriple.ofSmooth(radial, value.apply(Ingredient.TOTAL), value.apply(Ingredient.TILT), at, sense),
                    value.apply(Ingredient.REGULAR_D).value() + sector.singular(d, radial.value(), action));
        };
        return new ShiftForcing(part.apply(Sector.SYMMETRIC), part.apply(Sector.RADIATIVE));
    }
}
