package org.kerrgrid.internal.planner;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.multipoles.ProductPlan;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.products.Products;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

/** Joins the plans of a point's products, so that one pass over the modes serves them all. */
public record Planner(Orbit orbit, List<ProductPlan> plans) implements Serializable {
    /** The coarsest precision ever used. */
    private static final double COARSEST = 1e-5;

    static Planner of(ParticleSource source, Settings settings) {
        Map<Product, ProductPlan> plans = new EnumMap<>(Product.class);
        settings.products().forEach(product -> plans.put(product, Products.start(product, source, settings)));
        List.copyOf(plans.values()).forEach(plan -> plans.keySet().removeAll(plan.includes()));
        return new Planner(source.orbit(), List.copyOf(plans.values()));
    }

    /**
     * The next wave of multipoles, after those from l = 2 up that are done. It ends where the first plan wants to see the
     * results.
     */
    List<MultipoleSummation> next(List<SummedMultipole> done) {
        List<ProductPlan> running = new ArrayList<>();
        int longest = 0;
        int review = Integer.MAX_VALUE;
        for (ProductPlan plan : plans) {
            int more = plan.more(done);
            if (more > 0) {
                running.add(plan);
                longest = Math.max(longest, more);
                review = plan.adapts() ? Math.min(review, more) : review;
            }
        }
        int first = done.size() + 2;
        List<MultipoleSummation> wave = new ArrayList<>();
        for (int l = first; l < first + Math.min(longest, review); l++) {
            Goal goal = Goal.none(l);
            for (ProductPlan plan : running) {
                goal = goal.plus(plan.needs(l, done));
            }
            // A family moves on to double-doubles by itself, if it finds that it needs them.
            double epsilon = Math.max(Precision.DOUBLE, Math.min(COARSEST, goal.epsilon()));
            wave.add(new MultipoleSummation(orbit, goal.withEpsilon(epsilon)));
        }
        return wave;
    }
}
