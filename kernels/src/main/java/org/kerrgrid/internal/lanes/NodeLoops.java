package org.kerrgrid.internal.lanes;

import java.util.List;

/**
 * Two loops over the nodes of a quadrature that keep in registers what products of blocks would pass through memory. Only
 * doubles on the vector units have them. A result may share its memory with the addend {@code c}.
 */
public abstract class NodeLoops {
    /**
     * Where some nodes lie in a chain of power series.
     *
     * @param series for each node, the index of its series
     * @param x the variable of that series at the node
     * @param rate the derivative of that variable
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Places(int[] series, double[] x, double[] rate) {}

    /** The columns a and b of a factor a cos ψ + ib sin ψ, with a row for each node. */
    public record Folded(Matrix cosine, Matrix sine) {}

    NodeLoops() {}

    /** d = c + (shares·values)(a cos ψ + ib sin ψ), where {@code phase} is exp(iψ) and has no slopes. */
    public final void addInterpolated(Cplx d, Cplx c, Matrix shares, Cplx values, Folded factor, Cplx phase) {
        interpolate(d, c, shares, values, factor, phase);
        if (d.varies()) {
            interpolate(d.slopes(), c.slopes(), shares, values.slopes(), factor, phase);
        }
    }

    /**
     * f₀y + f₁y′ + f₂y″ at the nodes from the first on, one for each row of the factors f.
     *
     * @param chain the series of y, of which so many terms are summed
     */
    public final Cplx operate(Cplx[] factors, List<Cplx> chain, int terms, Places places, int first) {
        Workspace space = factors[0].space();
        Cplx d = space.complex(factors[0].rows());
        int[] re = new int[d.rows()];
        int[] im = new int[d.rows()];
        for (int j = 0; j < re.length; j++) {
            Cplx series = chain.get(places.series[first + j]);
            re[j] = series.re().offset(terms - 1);
            im[j] = series.im().offset(terms - 1);
        }
        sum(d, space.complexZero, factors, re, im, terms, places, first);
        if (d.varies()) {
            Cplx[] slopes = {factors[0].slopes(), factors[1].slopes(), factors[2].slopes()};
            sum(d.slopes(), space.complexZero, slopes, re, im, terms, places, first);
            for (int j = 0; j < re.length; j++) {
                Cplx series = chain.get(places.series[first + j]);
                re[j] = series.re().slopes().offset(terms - 1);
                im[j] = series.im().slopes().offset(terms - 1);
            }
            sum(d.slopes(), d.slopes(), factors, re, im, terms, places, first);
        }
        return d;
    }

    abstract void interpolate(Cplx d, Cplx c, Matrix shares, Cplx values, Folded factor, Cplx phase);

    /** d = c + f₀y + f₁y′ + f₂y″, given for each node the offsets of the last term of its series, whose rows are adjacent. */
    abstract void sum(Cplx d, Cplx c, Cplx[] factors, int[] re, int[] im, int terms, Places places, int first);
}
