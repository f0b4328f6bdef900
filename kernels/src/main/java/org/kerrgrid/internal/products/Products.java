package org.kerrgrid.internal.products;

import org.kerrgrid.internal.multipoles.ProductPlan;
import org.kerrgrid.internal.products.actionshift.ActionShiftSeries;
import org.kerrgrid.internal.products.amplitudes.AmplitudePlan;
import org.kerrgrid.internal.products.fluxes.FluxSeries;
import org.kerrgrid.internal.products.green.GreenTable;
import org.kerrgrid.internal.products.redshift.RedshiftSeries;
import org.kerrgrid.internal.products.resonances.ResonancePlan;
import org.kerrgrid.internal.products.transformation.TransformationSeries;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

/** The list of products, and the only place where the kernels name them all. */
public final class Products {
    private Products() {}

    /** Prepares a product at the orbit of a source. */
    public static ProductPlan start(Product product, ParticleSource source, Settings settings) {
        return switch (product) {
            case FLUXES -> FluxSeries.start(source, settings.fluxTolerance());
            case REDSHIFT -> RedshiftSeries.start(source, settings);
            case ACTION_SHIFT -> ActionShiftSeries.start(source, settings);
            case GREEN -> GreenTable.start(source, settings);
            case AMPLITUDES -> AmplitudePlan.start(source, settings);
            case TRANSFORMATION -> TransformationSeries.start(source, settings);
            case RESONANCES -> ResonancePlan.start(source, settings.resonances());
        };
    }
}
