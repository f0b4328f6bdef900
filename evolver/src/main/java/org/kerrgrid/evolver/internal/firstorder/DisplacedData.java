package org.kerrgrid.evolver.internal.firstorder;

import java.util.List;
import java.util.function.Function;
import org.kerrgrid.evolver.internal.geodesic.Dual;
import org.kerrgrid.evolver.internal.geodesic.DualTriple;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.Product;

/** The sum of some data and one of their errors, which makes one of their {@link FirstOrderData#variants()}. */
public record DisplacedData(FirstOrderData base, Function<Potential, LocalData> error) implements FirstOrderData {
    @Override
    public boolean has(Product product) {
        return base.has(product);
    }

    @Override
    public Region region() {
        return base.region();
    }

    @Override
    public List<FirstOrderData> variants() {
        return List.of();
    }

    @Override
    public LocalData at(Potential orbit) {
        return new LocalSum(base.at(orbit), error.apply(orbit));
    }

    private record LocalSum(LocalData base, LocalData error) implements LocalData {
        @Override
        public DualTriple rates(int sense) {
            return base.rates(sense).plus(error.rates(sense));
        }

        @Override
        public Fluxes.Loss infinity() {
            return sum(base.infinity(), error.infinity());
        }

        @Override
        public Fluxes.Loss horizon() {
            return sum(base.horizon(), error.horizon());
        }

        @Override
        public Dual redshift() {
            return base.redshift().plus(error.redshift());
        }

        @Override
        public DualTriple actionShift(int sense) {
            return base.actionShift(sense).plus(error.actionShift(sense));
        }

        private static Fluxes.Loss sum(Fluxes.Loss u, Fluxes.Loss v) {
            return new Fluxes.Loss(
                    u.energy() + v.energy(), u.angularMomentum() + v.angularMomentum(), u.carter() + v.carter());
        }
    }
}
