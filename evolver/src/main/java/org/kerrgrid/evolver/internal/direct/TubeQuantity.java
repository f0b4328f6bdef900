package org.kerrgrid.evolver.internal.direct;

import org.kerrgrid.evolver.internal.geodesic.Dual;
import org.kerrgrid.evolver.internal.geodesic.DualTriple;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.interpolation.Weight;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.TripleEstimate;

/**
 * The quantities that a tube interpolates. Each is a physical one divided by its leading behaviour, and the radial and tilt
 * rates are divided by the total one as well; {@link DualTriple#ofSmooth} defines those three.
 */
enum TubeQuantity {
    /** The logarithm of minus the total rate. */
    TOTAL(Product.FLUXES, Weight.of(-3.5, 1.5)),
    RADIAL(Product.FLUXES, new Weight(0, -1.5, true, false)),
    TILT(Product.FLUXES, Weight.of(0, 0).timesSine2()),
    ENERGY_INFINITY(Product.FLUXES, Weight.of(-5, 1.5)),
    MOMENTUM_INFINITY(Product.FLUXES, Weight.of(-3.5, 1.5)),
    CARTER_INFINITY(Product.FLUXES, Weight.of(-3, 1.5).timesSine2()),
    ENERGY_HORIZON(Product.FLUXES, Weight.of(-7.5, 1.5)),
    MOMENTUM_HORIZON(Product.FLUXES, Weight.of(-6, 1.5)),
    CARTER_HORIZON(Product.FLUXES, Weight.of(-5.5, 1.5).timesSine2()),
    REDSHIFT(Product.REDSHIFT, Weight.of(-1, 1)),
    SHIFT_RADIAL(Product.ACTION_SHIFT, Weight.of(-1.5, 0)),
    SHIFT_TOTAL(Product.ACTION_SHIFT, Weight.of(-1.5, 0)),
    SHIFT_TILT(Product.ACTION_SHIFT, Weight.of(-1.5, 0));

    private final Product product;

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
    private final Weight weight;

    TubeQuantity(Product product, Weight weight) {
        this.product = product;
        this.weight = weight;
    }

    Product product() {
        return product;
    }

    Dual weight(Elements at) {
        return weight.at(at);
    }

    /** The value at a solved orbit; zero if the orbit lacks the product or the weight vanishes there. */
    double of(SolvedOrbit solved) {
        Elements at = Elements.of(solved.orbit());
        Fluxes fluxes = solved.fluxes();
        Triple rates = fluxes.actionRates();
        Estimate redshift = solved.redshift();
        TripleEstimate estimate = solved.actionShift();
        Triple shift = estimate == null ? Triple.ZERO : estimate.value();
        double physical =
                switch (this) {
                    case TOTAL -> -at.totalOf(rates);
                    case RADIAL -> rates.r() / at.totalOf(rates);
                    case TILT -> at.tiltOf(rates) / at.totalOf(rates);
                    case ENERGY_INFINITY -> fluxes.infinity().energy();
                    case MOMENTUM_INFINITY -> fluxes.infinity().angularMomentum();
                    case CARTER_INFINITY -> fluxes.infinity().carter();
                    case ENERGY_HORIZON -> fluxes.horizon().energy();
                    case MOMENTUM_HORIZON -> fluxes.horizon().angularMomentum();
                    case CARTER_HORIZON -> fluxes.horizon().carter();
                    case REDSHIFT -> redshift == null ? 0 : redshift.value();
                    case SHIFT_RADIAL -> shift.r();
                    case SHIFT_TOTAL -> at.totalOf(shift);
                    case SHIFT_TILT -> at.tiltOf(shift);
                };
        double leading = weight(at).value();
        double scaled = leading == 0 ? 0 : physical / leading;
        return this == TOTAL ? Math.log(scaled) : scaled;
    }

    /** The error of that value, as the kernels state it. */
    double error(SolvedOrbit solved) {
        if (product == Product.FLUXES) {
            return solved.fluxes().error() * (this == TOTAL ? 1 : Math.abs(of(solved)));
        }
        Estimate redshift = solved.redshift();
        TripleEstimate shift = solved.actionShift();
        double error =
                this == REDSHIFT ? (redshift == null ? 0 : redshift.error()) : (shift == null ? 0 : shift.error());
        return error / weight(Elements.of(solved.orbit())).value();
    }
}
