package org.kerrgrid.surrogate.internal.patches;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/**
 * Patches that add up to one function, f = Σ_k w_k f_k. The weight w_k is the bump of the k-th {@link Cell} over the sum of
 * all the bumps. A patch is made when it is first needed, and is dropped again if the heap runs short. Thread-safe.
 */
public final class Patchwork<T> {
    private final List<Piece<T>> pieces;

    /** A patch that counts at a place, with its position among the cells and its weight. */
    public record Share<T>(int index, T patch, Dual weight) {}

    private static final class Piece<T> {
        final int index;
        final Cell cell;
        private final IntFunction<T> maker;
        private volatile SoftReference<T> held = new SoftReference<>(null);

        Piece(int index, Cell cell, IntFunction<T> maker) {
            this.index = index;
            this.cell = cell;
            this.maker = maker;
        }

        T patch() {
            T patch = held.get();
            return patch != null ? patch : make();
        }

        private synchronized T make() {
            T patch = held.get();
            if (patch == null) {
                patch = maker.apply(index);
                held = new SoftReference<>(patch);
            }
            return patch;
        }
    }

    private Patchwork(List<Piece<T>> pieces) {
        this.pieces = pieces;
    }

    /** The cells of a tiling, and what makes the patch of the cell at each position. */
    public static <T> Patchwork<T> of(List<Cell> cells, IntFunction<T> maker) {
        return new Patchwork<>(IntStream.range(0, cells.size())
                .mapToObj(i -> new Piece<>(i, cells.get(i), maker))
                .toList());
    }

    /** Only the patches that count at one spin, which are quicker to look through. */
    public Patchwork<T> near(double a) {
        double coordinate = Place.alongSpin(a);
        return new Patchwork<>(pieces.stream()
                .filter(piece -> piece.cell.reaches(0, coordinate))
                .toList());
    }

    /** The patches that count at an orbit with these {@link OrbitNumber}s, in the order of the cells. */
    public List<Share<T>> at(Elements orbit, Dual[] numbers) {
        Dual[] place = Place.of(orbit, OrbitNumber.RATIO.in(numbers));
        double[] values = OrbitNumber.valuesOf(place);
        List<Share<T>> shares = new ArrayList<>();
        Dual sum = Dual.ZERO;
        for (Piece<T> piece : pieces) {
            if (piece.cell.reaches(values)) {
                Dual bump = piece.cell.bump(place);
                shares.add(new Share<>(piece.index, piece.patch(), bump));
                sum = sum.plus(bump);
            }
        }
        Dual total = sum;
        shares.replaceAll(share -> new Share<>(share.index, share.patch, share.weight.over(total)));
        return shares;
    }

    /** The positions of the cells whose patches count at an orbit. No patch is made for this. */
    public List<Integer> positionsAt(Orbit orbit) {
        double[] place = Place.of(OrbitNumber.of(orbit));
        return pieces.stream()
                .filter(piece -> piece.cell.reaches(place))
                .map(piece -> piece.index)
                .toList();
    }

    /** The patch at a position, unless only those {@link #near} a spin were kept. */
    public T get(int position) {
        return pieces.get(position).patch();
    }

    public List<T> all() {
        return pieces.stream().map(Piece::patch).toList();
    }

    public List<Share<T>> at(Orbit orbit) {
        return at(Elements.of(orbit), OrbitNumber.withSlopes(Elements.of(orbit)));
    }
}
