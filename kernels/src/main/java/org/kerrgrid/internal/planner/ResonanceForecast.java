package org.kerrgrid.internal.planner;

import java.util.List;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

/**
 * A rough forecast of the time of the resonant terms, from the {@link Forecast} of the products that sum the same modes: the
 * fluxes for the radiative part, and the redshift for the conservative one. It takes the orbit to be on a resonance.
 */
public final class ResonanceForecast {
    /** About the size of the terms, as a share of the mean rates, over e³. */
    private static final double SHARE_OF_RATES = 0.02;

    /** About the size of the mean rates, in the units of the redshift. */
    private static final double RATES = 0.05;

    /** Each mode is projected on further harmonics, and the sums get no tail added. */
    private static final double SLOWDOWN = 3;

    private ResonanceForecast() {}

    /** The seconds on one core; 0 if the product is not asked for. */
    public static double seconds(Orbit orbit, Settings settings) {
        if (!settings.has(Product.RESONANCES)) {
            return 0;
        }
        Settings.Resonances wanted = settings.resonances();
        double share = Math.max(wanted.floor(), wanted.tolerance() * SHARE_OF_RATES * Math.pow(orbit.e(), 3));
        Settings alike = Settings.of(List.of(wanted.conservative() ? Product.REDSHIFT : Product.FLUXES))
                .withFluxTolerance(share)
                .withRedshiftTolerance(Math.max(Settings.MIN_TOLERANCE, share * RATES));
        return SLOWDOWN * Forecast.of(orbit, alike).seconds();
    }
}
