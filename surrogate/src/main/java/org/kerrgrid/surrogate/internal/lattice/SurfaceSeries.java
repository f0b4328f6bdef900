package org.kerrgrid.surrogate.internal.lattice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.resonance.ResonantSurfaces;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.surrogate.internal.chebyshev.ChebyshevBasis;
import org.kerrgrid.surrogate.internal.firstorder.ResonantSurface;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.quantity.Monomial;

/**
 * The resonant terms on one surface: their leading behaviour times a Chebyshev series in the lattice's variables for a,
 * e and x. J_θ is continued from the northern hemisphere, so that all is smooth at x = 0.
 */
final class SurfaceSeries implements ResonantSurface {

    /** The axes a, e and x among the four of a lattice. */
    private static final int[] AXES = {0, 2, 3};

    private final Chart chart;
    private final Resonance resonance;
    private final List<SurfaceNode> nodes;
    private final int harmonics;
    private final boolean conservative;

    /** The terms at the node with these numbers along a, e and x. */
    private record SurfaceNode(List<Integer> place, Elements orbit, ResonantTerms terms) {}

    /** The surfaces that the table {@code resonances} of a lattice holds whole. One with a failed point is left out. */
    static Map<Resonance, ResonantSurface> of(Chart chart, Stream<Row> rows) {
        Map<List<Double>, List<Integer>> places = new HashMap<>();
        for (int index : ResonantSurfaces.columns(chart.lattice())) {
            Orbit orbit = chart.lattice().orbit(index);
            int[] node = chart.lattice().nodes(index);
            if (ResonantSurfaces.couples(orbit)) {
                places.put(List.of(orbit.a(), orbit.e(), orbit.x()), List.of(node[0], node[2], node[3]));
            }
        }
        Map<Resonance, ResonantSurface> surfaces = new HashMap<>();
        ResonantTerms.read(rows).forEach((resonance, solved) -> {
            List<SurfaceNode> nodes = new ArrayList<>();
            solved.forEach((orbit, terms) -> {
                List<Integer> place = places.get(List.of(orbit.a(), orbit.e(), orbit.x()));
                if (place != null) {
                    nodes.add(new SurfaceNode(place, orbit, terms.continuedFrom(1)));
                }
            });
            if (nodes.size() == places.size()) {
                surfaces.put(resonance, new SurfaceSeries(chart, resonance, nodes));
            }
        });
        return surfaces;
    }

    private SurfaceSeries(Chart chart, Resonance resonance, List<SurfaceNode> nodes) {
        this.chart = chart;
        this.resonance = resonance;
        this.nodes = nodes;
        harmonics = nodes.stream()
                .mapToInt(node -> node.terms.radiative().size())
                .max()
                .orElseThrow();
        conservative =
                nodes.stream().noneMatch(node -> node.terms.conservative().isEmpty());
    }

    @Override
    public Lattice box() {
        return chart.lattice();
    }

    @Override
    public boolean hasConservativePart() {
        return conservative;
    }

    @Override
    public ResonantTerms at(Elements orbit) {
        Location location = chart.locate(Potential.of(orbit));
        List<Triple> real = new ArrayList<>();
        List<Triple> imaginary = new ArrayList<>();
        double error = 0;
        for (int s = 1; s <= harmonics; s++) {
            Interpolation harmonic = new Interpolation(s, orbit, location);
            real.add(harmonic.sum(harmonic.weights, false));
            if (conservative) {
                imaginary.add(harmonic.sum(harmonic.weights, true));
            }
            error = s == 1 ? harmonic.truncation() + harmonic.inherited() : error;
        }
        return new ResonantTerms(List.copyOf(real), List.copyOf(imaginary), 1, error);
    }

    /** The interpolation of one harmonic to one orbit. */
    private final class Interpolation {
        private final int s;
        private final Monomial behaviour;
        private final double leading;
        private final Location location;
        private final List<ChebyshevBasis> bases;

        /** For each of the three axes, the weight of each node. */
        private final List<double[]> weights = new ArrayList<>();

        Interpolation(int s, Elements orbit, Location location) {
            this.s = s;
            this.location = location;
            int radialShift = s * resonance.radialShift();
            behaviour = ResonantSurface.leading(radialShift);
            leading = leading(orbit);
            // Where the leading behaviour vanishes, the rest is unknown unless the terms vanish faster still.
            Lattice lattice = chart.lattice();
            List<ChebyshevBasis> all = chart.bases(radialShift <= 3, s * resonance.polarShift() == -2);
            bases = List.of(new ChebyshevBasis(lattice.a(), lattice.a().min() == 0, false), all.get(2), all.get(3));
            for (int i = 0; i < AXES.length; i++) {
                weights.add(bases.get(i).weights(coordinate(i)));
            }
        }

        private double coordinate(int axis) {
            return location.coordinate(AXES[axis]).value();
        }

        private double leading(Elements at) {
            return behaviour.at(at).value();
        }

        private double factor(List<double[]> along, SurfaceNode node) {
            double factor = leading / leading(node.orbit);
            for (int i = 0; i < AXES.length; i++) {
                factor *= along.get(i)[node.place.get(i)];
            }
            return factor;
        }

        /** A harmonic that a node lacks is below its tolerance there. */
        Triple sum(List<double[]> along, boolean imaginary) {
            Triple sum = Triple.ZERO;
            for (SurfaceNode node : nodes) {
                List<Triple> part = imaginary ? node.terms.conservative() : node.terms.radiative();
                sum = s <= part.size() ? sum.plus(part.get(s - 1).times(factor(along, node))) : sum;
            }
            return sum;
        }

        /** What the errors of the nodes bring. */
        double inherited() {
            double error = 0;
            for (SurfaceNode node : nodes) {
                error = Math.hypot(error, factor(weights, node) * node.terms.error());
            }
            return error;
        }

        /** The next coefficient along each axis, from the last ones at their rate of decay, times its polynomial. */
        double truncation() {
            double error = 0;
            for (int i = 0; i < AXES.length; i++) {
                int degree = bases.get(i).degree();
                double last = coefficient(i, degree);
                double next = last;
                if (degree > 0 && last > 0) {
                    double before = coefficient(i, degree - 1);
                    double decay = degree == 1 ? last / before : Math.sqrt(last / coefficient(i, degree - 2));
                    decay = Math.min(1, decay);
                    next = decay * Math.max(last, decay * before);
                }
                error += 2 * next * bases.get(i).envelope(coordinate(i));
            }
            return error;
        }

        private double coefficient(int axis, int degree) {
            List<double[]> along = new ArrayList<>(weights);
            along.set(axis, bases.get(axis).coefficient(degree));
            return ResonantTerms.largest(sum(along, false));
        }
    }
}
