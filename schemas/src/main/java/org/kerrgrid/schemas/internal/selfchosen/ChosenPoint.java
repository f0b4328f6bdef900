package org.kerrgrid.schemas.internal.selfchosen;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.input.Names;

/** An orbit that a round has chosen, with its own products and tolerances, which later rounds leave as they are. */
public record ChosenPoint(
        Orbit orbit, Set<Product> products, double fluxTolerance, double redshiftTolerance, double amplitudeFloor)
        implements Serializable {
    static final String HEADER = "a,p,e,x,products,flux,redshift,amplitudes_floor";

    public ChosenPoint {
        products = Set.copyOf(products);
    }

    /** What to compute here for a grid with these settings. */
    public Settings settings(Settings grid) {
        return new Settings(
                products.stream().filter(grid::has).collect(Collectors.toSet()),
                Math.min(fluxTolerance, grid.fluxTolerance()),
                redshiftTolerance,
                grid.green(),
                amplitudeFloor,
                grid.transformationShift(),
                products.contains(Product.RESONANCES) ? grid.resonances() : Settings.Resonances.DEFAULT);
    }

    /** A line of CSV under the {@link #HEADER}. */
    String line() {
        String labels = products.stream().sorted().map(Product::label).collect(Collectors.joining(" "));
        return List.of(
                        orbit.a(),
                        orbit.p(),
                        orbit.e(),
                        orbit.x(),
                        labels,
                        fluxTolerance,
                        redshiftTolerance,
                        amplitudeFloor)
                .stream()
                .map(String::valueOf)
                .collect(Collectors.joining(","));
    }

    static ChosenPoint parse(String line) {
        String[] cells = line.split(",", -1);
        return new ChosenPoint(
                new Orbit(number(cells, 0), number(cells, 1), number(cells, 2), number(cells, 3)),
                Arrays.stream(cells[4].split(" ", -1))
                        .map(name -> Names.choose("product", name, List.of(Product.values()), Product::label))
                        .collect(Collectors.toSet()),
                number(cells, 5),
                number(cells, 6),
                number(cells, 7));
    }

    private static double number(String[] cells, int index) {
        return Double.parseDouble(cells[index]);
    }
}
