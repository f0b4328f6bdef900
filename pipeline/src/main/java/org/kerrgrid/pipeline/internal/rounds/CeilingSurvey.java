package org.kerrgrid.pipeline.internal.rounds;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.kerrgrid.KernelException;
import org.kerrgrid.evolver.Model;
import org.kerrgrid.evolver.internal.evolution.Solution;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.surrogate.internal.domain.PlungeCeiling;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.lattice.Chart;

/** Tabulates the {@link PlungeCeiling} at one of its spins, from inspirals that are run backwards from the inner edge on the fit. */
record CeilingSurvey(int node) implements Cluster.Task<Fit, double[]> {
    /** The samples of a path, and a duration that takes any to an edge. */
    private static final int SAMPLES = 128;

    private static final double ENDLESS_YEARS = -1e30;

    /** Past the end of a path, e is taken to rise at least as this power of p. */
    private static final double LEAST_POWER = 0.5;

    /** The ceiling of a fit; that which it has, if its domain does not follow the inspirals. */
    static PlungeCeiling of(Cluster cluster, Fit fit) throws IOException {
        OrbitDomain domain = fit.grid().domain();
        if (!domain.followsInspirals()) {
            return fit.index().ceiling();
        }
        List<CeilingSurvey> tasks = IntStream.range(0, PlungeCeiling.SPINS)
                .mapToObj(CeilingSurvey::new)
                .toList();
        return new PlungeCeiling(domain, cluster.run(fit, tasks, "default").toArray(double[][]::new));
    }

    /** A path drifts in x, so at each step its values are carried back to the nodes in x. */
    @Override
    public double[] run(Fit fit) {
        OrbitDomain domain = fit.grid().domain();
        FirstOrderData data = fit.open().data().on(new Chart(domain.box()));
        List<Backward> paths = IntStream.range(0, PlungeCeiling.INCLINATIONS)
                .mapToObj(j -> path(fit, data, PlungeCeiling.spin(domain, node), PlungeCeiling.cosine(domain, j)))
                .toList();
        double[] row = new double[PlungeCeiling.INCLINATIONS * PlungeCeiling.STEPS];
        for (int step = 0; step < PlungeCeiling.STEPS; step++) {
            double distance = PlungeCeiling.logMultiple(domain, step);
            NavigableMap<Double, Double> byCosine = new TreeMap<>();
            paths.forEach(path -> byCosine.put(linear(path.cosines, distance), linear(path.rises, distance)));
            for (int j = 0; j < PlungeCeiling.INCLINATIONS; j++) {
                row[j * PlungeCeiling.STEPS + step] = linear(byCosine, PlungeCeiling.cosine(domain, j));
            }
        }
        return row;
    }

    /** By ln(p/p_inner): x, and the logarithm of e over its last value. */
    private record Backward(NavigableMap<Double, Double> cosines, NavigableMap<Double, Double> rises) {}

    private static Backward path(Fit fit, FirstOrderData data, double a, double x) {
        OrbitDomain domain = fit.grid().domain();
        Backward path = new Backward(new TreeMap<>(Map.of(0.0, x)), new TreeMap<>(Map.of(0.0, 0.0)));
        double power = PlungeCeiling.CAUTIOUS_POWER;
        try {
            Solution solution = fit.problem(Model.ADIABATIC, ENDLESS_YEARS)
                    .solve(data, new Orbit(a, domain.innerP(a, domain.innerE(), x), domain.innerE(), x));
            for (int i = 1; i <= SAMPLES; i++) {
                Elements at = solution.elementsAt((double) i / SAMPLES);
                double distance =
                        Math.log(at.p() / domain.innerP(a, at.e(), at.orbit().x()));
                double rise = Math.log(at.e() / domain.innerE());
                var last = path.rises.lastEntry();
                if (distance > last.getKey() && Double.isFinite(rise)) {
                    power = Math.max(LEAST_POWER, (rise - last.getValue()) / (distance - last.getKey()));
                    path.rises.put(distance, rise);
                    path.cosines.put(distance, at.x());
                }
            }
        } catch (KernelException tooCoarse) {
            // An early fit may not carry an inspiral this far. The cautious rise then stands for another round.
        }
        double far = 2 * PlungeCeiling.logMultiple(domain, PlungeCeiling.STEPS);
        path.rises.put(far, path.rises.lastEntry().getValue() + power * (far - path.rises.lastKey()));
        return path;
    }

    /** The straight line between the neighbouring entries, or past the ends the nearest one. */
    private static double linear(NavigableMap<Double, Double> table, double at) {
        var below = Objects.requireNonNullElse(table.floorEntry(at), table.firstEntry());
        var above = Objects.requireNonNullElse(table.ceilingEntry(at), table.lastEntry());
        double width = above.getKey() - below.getKey();
        return width == 0
                ? below.getValue()
                : below.getValue() + (above.getValue() - below.getValue()) * (at - below.getKey()) / width;
    }
}
