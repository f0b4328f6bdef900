package org.kerrgrid.evolver.internal.direct;

import java.util.List;
import java.util.Set;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.evolver.internal.direct.Course.Waypoint;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

/**
 * How finely each orbit of a tube is solved. Those near the plunge move the phases least, and may be loosest.
 *
 * @param tolerance of the phases, in radians
 */
record TubeSettings(Set<Product> products, Gauge gauge, double tolerance) {
    /** The shares of the tolerance that are planned for the errors of the fluxes and of ⟨z₁⟩. */
    private static final double FLUX_SHARE = 0.6;

    private static final double REDSHIFT_SHARE = 0.25;

    /** The tolerance of the sections where the phases are most sensitive, and the bounds of all tolerances. */
    private static final double SECTION_FLUX = 1e-6;

    private static final double LOOSEST_FLUX = 1e-4;
    private static final double LOOSEST_CORE = 1e-5;
    static final double TIGHTEST_FLUX = 1e-13;
    private static final double LOOSEST_REDSHIFT = 1e-5;
    private static final double TIGHTEST_REDSHIFT = 1e-12;

    /** The factor by which a remedy tightens a tolerance. */
    static final double TIGHTER = 0.15;

    /** Those of a provisional core orbit, and the tolerance below which an orbit is first solved as such. */
    static final Settings PROVISIONAL = Settings.of(List.of(Product.FLUXES)).withFluxTolerance(SECTION_FLUX);

    static final double WORTH_TWO_SOLVES = 1e-8;

    /** The gauge ff takes second derivatives of ⟨z₁⟩ and divides by det ∂Ω/∂J, so its loosest tolerance is this share of the usual. */
    private static final double FF_SHARE = 0.01;

    private static final double AMPLITUDE_FLOOR = 1e-5;

    /** The floor at a section, over the root of its tolerance. The fluxes need the modes above that in any case. */
    private static final double SECTION_FLOOR = 0.1;

    /** Amplitudes and ⟨z₁⟩ may be looser near the plunge by at most this factor. */
    private static final double MILD_RELAXATION = 10;

    static double mildRelaxation(Waypoint at) {
        return Math.min(MILD_RELAXATION, at.relaxation());
    }

    /** The settings of a section, with its tolerances times a factor. */
    Settings ofSection(TrialInspiral attempt, Waypoint at, double tighter) {
        // An error ε of ⟨z₁⟩ makes one of ε/h in its slopes, and so one of about τε/h in the phases.
        double redshift = REDSHIFT_SHARE
                * tolerance
                * Transverse.WIDEST
                / (1 + Math.abs(attempt.asked().end().time()))
                * mildRelaxation(at);
        double ofGauge = gauge == Gauge.FIXED_FREQUENCIES && products.contains(Product.REDSHIFT) ? FF_SHARE : 1;
        return Settings.of(products)
                .withAmplitudeFloor(SECTION_FLOOR * Math.sqrt(tighter * sectionTolerance(at)))
                .withFluxTolerance(tighter * sectionTolerance(at))
                .withRedshiftTolerance(
                        Math.max(TIGHTEST_REDSHIFT, tighter * Math.min(ofGauge * LOOSEST_REDSHIFT, redshift)));
    }

    private static double sectionTolerance(Waypoint at) {
        return Math.min(LOOSEST_FLUX, SECTION_FLUX * at.relaxation());
    }

    /** That of a core orbit. */
    double fluxTolerance(TrialInspiral attempt, Waypoint at) {
        double planned =
                FLUX_SHARE * tolerance * at.coreRelaxation() / (attempt.course().sensitivity() * attempt.share());
        return Math.min(Math.min(LOOSEST_CORE, sectionTolerance(at)), planned);
    }

    Settings ofCore(Waypoint at, double fluxTolerance) {
        return Settings.of(
                        products.contains(Product.AMPLITUDES)
                                ? List.of(Product.FLUXES, Product.AMPLITUDES)
                                : List.of(Product.FLUXES))
                .withFluxTolerance(Math.max(TIGHTEST_FLUX, fluxTolerance))
                .withAmplitudeFloor(AMPLITUDE_FLOOR * Math.min(MILD_RELAXATION, Math.sqrt(at.relaxation())));
    }
}
