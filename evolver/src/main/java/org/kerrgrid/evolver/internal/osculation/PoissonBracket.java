package org.kerrgrid.evolver.internal.osculation;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.evolver.internal.osculation.ForcingModes.Forcing;
import org.kerrgrid.evolver.internal.osculation.ForcingModes.ShiftForcing;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.Surrogate;
import org.kerrgrid.surrogate.internal.firstorder.Lazy;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;
import org.kerrgrid.surrogate.internal.geodesic.ElementStep;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.geodesic.Jacobian;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/**
 * What the oscillations add to the mean of the bracket {J⁽¹⁾_i, H₁}, in section VI of arXiv:2507.08081. With c_i and D of
 * {@link ForcingModes}, J⁽¹⁾_{i,d} = c_i/(iω_d) and ∂_j = ∂/∂J_j, the shifts d and −d add
 *
 * <pre>
 * 2 Re (i J⁽¹⁾_{i,d} conj D − ∂_j J⁽¹⁾_{i,d} conj c_j)
 *     = 2 [(Re c_i Re D + Im c_i Im D)/ω_d + Im c_j ∂_j (Re c_i/ω_d) − Re c_j ∂_j (Im c_i/ω_d)]
 * </pre>
 *
 * <p>Each term is a symmetric part times a radiative one. The table is read when it is first needed. Thread-safe.
 */
public final class PoissonBracket {
    /** Each takes about 40 bytes with its errors. */
    private static final long MAX_NUMBERS = 5_000_000;

    /** The shifts d_n = ±1 add a finite amount to K_φ as e → 0. That limit is taken at this e². */
    private static final double SMALLEST_E2 = 1e-12;

    /** A shift whose frequency is below this share of Ω_θ is on a resonance, as in the table. */
    private static final double RESONANT = 1e-6;

    /** The share of Ω_θ within which an inspiral leaves a resonant shift out. It is about the width of a resonance. */
    private static final double RESONANCE_WIDTH = 1e-3;

    /** The terms beyond the table are taken to fall by no less than this factor from each shift to the next. */
    private static final double SLOWEST_DECAY = 0.75;

    private final Surrogate grid;
    private final int maxShift;
    private final List<Oscillation> shifts;
    private final Lazy<ForcingModes> modes;

    /** The bracket at an orbit, and the estimated absolute error of each component. */
    public record Measured(Triple value, Triple error) {}

    public PoissonBracket(Surrogate grid) {
        this.grid = grid;
        maxShift = grid.tables().has(Table.TRANSFORMATION) ? grid.tables().maxShift() : 0;
        shifts = Oscillation.upTo(grid.box(), maxShift);
        modes = new Lazy<>(() -> ForcingModes.read(grid, shifts));
    }

    /** That of its grid. */
    public Region region() {
        return grid.region();
    }

    /** What the grid needs in order to give the bracket, or null if it has it all. */
    public @Nullable String lack() {

        long count = (long) ForcingModes.NUMBERS_PER_SHIFT
                * shifts.size()
                * grid.tables().points();
        if (maxShift < 2) {
            return "the product \"transformation\", with a max_shift of at least 2";
        }
        if (region().span() == null || grid.box().e().isFixed()) {
            return "ranges of p, of e, and of x unless it is ±1";
        }
        return count > MAX_NUMBERS
                ? "fewer nodes or a smaller transformation.max_shift, as it has " + count
                        + " numbers to interpolate and" + " the limit is " + MAX_NUMBERS
                : null;
    }

    /** The bracket with its error, or null on the resonance of one of its shifts. */
    public @Nullable Measured measure(PhasePoint point) {
        BracketTerms here = new BracketTerms(point, 0);
        if (here.shifts.stream()
                .anyMatch(d -> Math.abs(d.frequency(here.geodesic).value()) < RESONANT * here.polar)) {
            return null;
        }
        List<ShiftForcing> values = here.evaluate(modes.get());
        List<Triple> terms = here.terms(values, values);
        Triple error =
                hypot(tail(here.shifts, terms, d -> Math.abs(d.n()), 1), tail(here.shifts, terms, Oscillation::k, 2));
        for (ForcingModes variant : modes.get().errors()) {
            List<ShiftForcing> changes = here.evaluate(variant);
            error = hypot(error, hypot(sum(here.terms(changes, values)), sum(here.terms(values, changes))));
        }
        return new Measured(sum(terms), error);
    }

    /**
     * The bracket along an inspiral that starts at this spin. The transformation does not exist on a resonance, so
     * 1/ω_d is replaced by ω_d³/(ω_d⁴ + w⁴), which leaves the shift out within a width w of it and is exact elsewhere.
     */
    public Function<PhasePoint, Triple> alongInspiral(double a) {
        ForcingModes atSpin = modes.get().atSpin(a);
        return point -> {
            BracketTerms here = new BracketTerms(point, RESONANCE_WIDTH);
            List<ShiftForcing> values = here.evaluate(atSpin);
            return sum(here.terms(values, values));
        };
    }

    /** The size of the terms beyond the table along d_n or d_k, as a geometric series that goes on from the last two. */
    private Triple tail(List<Oscillation> present, List<Triple> terms, ToIntFunction<Oscillation> index, int step) {
        int last = maxShift / step * step;
        Triple outer = Triple.ZERO;
        Triple inner = Triple.ZERO;
        for (int i = 0; i < terms.size(); i++) {
            int at = index.applyAsInt(present.get(i));
            outer = at == last ? hypot(outer, terms.get(i)) : outer;
            inner = at == last - step ? hypot(inner, terms.get(i)) : inner;
        }
        return new Triple(
                tail(inner.r(), outer.r()), tail(inner.theta(), outer.theta()), tail(inner.phi(), outer.phi()));
    }

    private static double tail(double inner, double outer) {
        double decay = outer < SLOWEST_DECAY * inner ? outer / inner : SLOWEST_DECAY;
        return 2 * outer * decay / (1 - decay);
    }

    private static Triple sum(List<Triple> terms) {
        return terms.stream().reduce(Triple.ZERO, Triple::plus);
    }

    private static Triple hypot(Triple u, Triple v) {
        return new Triple(Math.hypot(u.r(), v.r()), Math.hypot(u.theta(), v.theta()), Math.hypot(u.phi(), v.phi()));
    }

    /** The terms of the bracket at one orbit. */
    private final class BracketTerms {
        final DualGeodesic geodesic;
        final double polar;
        final List<Oscillation> shifts;
        private final Potential potential;
        private final Jacobian byActions;
        private final int sense;
        private final double width;

        /** @param width w, as a share of Ω_θ */
        BracketTerms(PhasePoint point, double width) {
            Elements at = point.elements();
            potential = at.e2() >= SMALLEST_E2
                    ? point.potential()
                    : Potential.of(new Elements(at.a(), at.p(), SMALLEST_E2, at.x()));
            sense = point.sense();
            geodesic = new DualGeodesic(potential, sense);
            polar = geodesic.frequencies().theta().value();

            // On an equatorial orbit the terms of the polar shifts vanish, and so does c_θ.
            boolean inclined = Math.abs(at.x()) != 1 && !grid.box().x().isFixed();
            shifts = PoissonBracket.this.shifts.stream()
                    .filter(d -> inclined || d.k() == 0)
                    .toList();
            byActions = new Jacobian(geodesic.actions(), new Freedom(true, inclined));
            this.width = width * polar;
        }

        List<ShiftForcing> evaluate(ForcingModes source) {
            return source.at(shifts, potential, geodesic.actions().r().value(), sense);
        }

        /** The term of each pair ±d, with the symmetric parts of some modes and the radiative parts of others. */
        List<Triple> terms(List<ShiftForcing> symmetric, List<ShiftForcing> radiative) {
            return IntStream.range(0, shifts.size())
                    .mapToObj(i -> term(
                            shifts.get(i),
                            symmetric.get(i).symmetric(),
                            radiative.get(i).radiative()))
                    .toList();
        }

        private Triple term(Oscillation d, Forcing symmetric, Forcing radiative) {
            Dual omega = d.frequency(geodesic);
            Dual inverse =
                    omega.times(omega.square()).over(omega.square().square().plus(Math.pow(width, 4)));
            Triple products = radiative
                    .c()
                    .value()
                    .times(symmetric.d())
                    .plus(symmetric.c().value().times(radiative.d()));
            return products.times(inverse.value())
                    .plus(derivative(radiative, inverse, symmetric))
                    .minus(derivative(symmetric, inverse, radiative))
                    .times(2);
        }

        /** v_j ∂_j (c_i/ω_d), where v is the c of the direction. */
        private Triple derivative(Forcing of, Dual inverse, Forcing direction) {
            ElementStep step = byActions.stepFor(direction.c().value());
            return of.c().along(step).times(inverse.value()).plus(of.c().value().times(inverse.along(step)));
        }
    }
}
